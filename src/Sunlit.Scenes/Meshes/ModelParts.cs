using System.Collections.Immutable;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Scenes.Meshes;

/// <summary>Treats the instances that came from a model's nodes as one thing.</summary>
internal static class ModelParts
{
    /// <summary>The scene with one instance of that name in place of all those in the group; the same scene if there are none.</summary>
    public static Scene Joined(Scene scene, string group)
    {
        bool IsPart(Instance instance) => instance.Group == group && instance.Shape is FileMesh;
        Instance[] parts = [.. scene.Instances.Where(IsPart)];
        if (parts.Length == 0)
            return scene;
        ImmutableArray<Instance> others = scene.Instances.RemoveAll(IsPart);
        return scene with { Instances = others.Insert(scene.Instances.IndexOf(parts[0]), Join(parts) with { Name = group }) };
    }

    /// <summary>One instance with all the triangles, in the model's own space, and all the shaders.</summary>
    public static Instance Join(IReadOnlyList<Instance> parts)
    {
        Instance first = parts[0];
        var shape = (FileMesh)first.Shape;
        var location = new SourceLocation(shape.Path);
        MeshData.Checked(parts.Sum(part => (long)MeshOf(part).Points.Length), "points", location);
        MeshData.Checked(parts.Sum(part => (long)MeshOf(part).FaceCount), "triangles", location);

        // What has placed the first part, beyond its node, has placed the whole model.
        Transform whole = first.Node is { } node && node.World != first.Motion.First && node.World.TryInvert(out Transform undo)
            ? first.Motion.First * undo
            : Transform.Identity;
        if (first.Shaders.IsEmpty || !whole.TryInvert(out Transform toModel))
            whole = toModel = Transform.Identity;
        TriangleMesh mesh = VertexMeshes.Join([.. parts.Select(part => MeshOf(part).Transformed(toModel * part.Motion.First))]);
        if (!mesh.Points.All(point => point.IsFinite))
            throw new SceneException("a mesh has a point that is not finite", location);

        List<Shader?> shaders = [];
        var places = new Dictionary<object, int>(ReferenceEqualityComparer.Instance);
        var faceShaders = new int[first.Shaders.IsEmpty ? 0 : mesh.FaceCount];
        int next = 0;
        foreach (Instance part in first.Shaders.IsEmpty ? [] : parts)
        {
            int[] slots = [.. part.Shaders.Select(Place)];
            TriangleMesh own = MeshOf(part);
            for (int face = 0; face < own.FaceCount; face++)
                faceShaders[next++] = slots[own.FaceShaders.IsEmpty ? 0 : Math.Min(own.FaceShaders[face], slots.Length - 1)];
        }
        return first with
        {
            Shape = shape with { Name = Model.NameOf(shape.Path), Mesh = mesh with { FaceShaders = AsImmutableArray(faceShaders) } },
            Shaders = [.. shaders],
            Modifiers = first.Modifiers is [var modifier, ..] ? [.. Enumerable.Repeat(modifier, shaders.Count)] : [],
            Motion = whole,
            Node = null,
        };

        int Place(Shader? shader)
        {
            if (places.TryAdd(shader ?? (object)places, shaders.Count))
                shaders.Add(shader);
            return places[shader ?? (object)places];
        }
    }

    /// <summary>A box round all the instances that came from models.</summary>
    public static Bounds BoundsOf(IEnumerable<Instance> instances)
    {
        var boxes = new Dictionary<Shape, Bounds>(ReferenceEqualityComparer.Instance);
        Bounds all = Bounds.Empty;
        foreach (Instance part in instances.Where(instance => instance.Shape is FileMesh))
        {
            if (!boxes.TryGetValue(part.Shape, out Bounds box))
                boxes[part.Shape] = box = Bounds.Of(MeshOf(part).Points.AsSpan());
            all = all.Including(box.Transformed(part.Motion.First));
        }
        return all;
    }

    private static TriangleMesh MeshOf(Instance part) => ((FileMesh)part.Shape).Mesh;
}
