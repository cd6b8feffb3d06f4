using Sunlit.Scenes.Shapes;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A primitive's morph targets, and the joints and weights that tie it to a skin.</summary>
internal sealed class GltfDeformation
{
    private readonly int _count;
    private readonly List<Target> _targets = [];

    /// <summary>Each set has four joints and four weights for every vertex.</summary>
    private readonly List<Influences> _influences = [];

    public GltfDeformation(GltfJson primitive, GltfBuffers buffers, Func<string, GltfAccessor?> attribute, int count, GltfMeshNeeds needs)
    {
        _count = count;
        foreach (GltfJson target in primitive["targets"].Items())
        {
            GltfAccessor? Moves(string name, int width) => target[name].Exists ? buffers.Accessor(target[name]).Expect(width, count) : null;
            GltfAccessor? colors = target["COLOR_0"].Exists ? buffers.Accessor(target["COLOR_0"]) : null;
            _targets.Add(new Target(
                Moves("POSITION", 3),
                Moves("NORMAL", 3),
                Moves("TANGENT", 3),
                Moves($"TEXCOORD_{needs.FirstSet}", 2),
                Moves($"TEXCOORD_{needs.SecondSet}", 2),
                colors?.Expect(colors.Width == 3 ? 3 : 4, count)));
        }
        while (attribute($"JOINTS_{_influences.Count}") is { } joints && attribute($"WEIGHTS_{_influences.Count}") is { } weights)
            _influences.Add(new Influences(joints.Expect(4, count).Indices(int.MaxValue), weights.Expect(4, count).Numbers()));
    }

    /// <summary>How many bones a skin must have.</summary>
    public int BonesNeeded()
    {
        int needed = 0;
        foreach ((int[] joints, float[] weights) in _influences)
        {
            for (int slot = 0; slot < 4 * _count; slot++)
                needed = weights[slot] != 0f ? Math.Max(needed, joints[slot] + 1) : needed;
        }
        return needed;
    }

    public TriangleMesh Apply(TriangleMesh rest, float[] weights, Transform[] bones)
    {
        bool isSkinned = bones.Length > 0 && _influences.Count > 0;
        if (!isSkinned && (_targets.Count == 0 || Array.TrueForAll(weights, weight => weight == 0f)))
            return rest;
        Vec3[] points = [.. rest.Points], normals = [.. rest.Normals.Values];
        VertexTangent[] tangents = [.. rest.Tangents.Values];
        Vec2[] uvs = [.. rest.Uvs.Values], secondUvs = [.. rest.SecondUvs.Values];
        VertexColor[] colors = [.. rest.Colors.Values];
        for (int place = 0; place < Math.Min(_targets.Count, weights.Length); place++)
        {
            (Target target, float weight) = (_targets[place], weights[place]);
            if (weight == 0f)
                continue;
            Add(points, target.Points, weight);
            Add(normals, target.Normals, weight);
            Add(tangents, target.Tangents, weight);
            Add(uvs, target.Uvs, weight);
            Add(secondUvs, target.SecondUvs, weight);
            Add(colors, target.Colors, weight);
        }
        for (int vertex = 0; vertex < _count; vertex++)
        {
            Transform pose = isSkinned ? Blend(bones, vertex) : Transform.Identity;
            points[vertex] = pose.Point(points[vertex]) is { IsFinite: true } moved ? moved : rest.Points[vertex];
            if (normals.Length > 0)
                normals[vertex] = VertexMeshes.Normal(pose, normals[vertex]);
            if (tangents.Length > 0)
                tangents[vertex] = tangents[vertex] with { Direction = Smoothing.Direction(pose.Vector(tangents[vertex].Direction)) };
        }
        return rest with
        {
            Points = AsImmutableArray(points),
            Normals = VertexMeshes.ByVertex(normals),
            Tangents = VertexMeshes.ByVertex(tangents),
            Uvs = VertexMeshes.ByVertex(uvs),
            SecondUvs = VertexMeshes.ByVertex(secondUvs),
            Colors = VertexMeshes.ByVertex(Array.ConvertAll(colors, Saturated)),
        };
    }

    private static void Add(Vec3[] values, GltfAccessor? changes, float weight)
    {
        ReadOnlySpan<Vec3> steps = changes is null ? [] : changes.Vectors(values.Length);
        for (int vertex = 0; vertex < steps.Length; vertex++)
            values[vertex] += steps[vertex] * weight;
    }

    private static void Add(VertexTangent[] tangents, GltfAccessor? changes, float weight)
    {
        ReadOnlySpan<Vec3> turns = changes is null ? [] : changes.Vectors(tangents.Length);
        for (int vertex = 0; vertex < turns.Length; vertex++)
            tangents[vertex] = tangents[vertex] with { Direction = tangents[vertex].Direction + turns[vertex] * weight };
    }

    private static void Add(Vec2[] uvs, GltfAccessor? changes, float weight)
    {
        if (changes?.Numbers() is not { } slides)
            return;
        for (int vertex = 0; vertex < uvs.Length; vertex++)
            uvs[vertex] += new Vec2(slides[2 * vertex], -slides[2 * vertex + 1]) * weight;
    }

    private static void Add(VertexColor[] colors, GltfAccessor? changes, float weight)
    {
        if (changes?.Numbers() is not { } steps)
            return;
        for (int vertex = 0, next = 0; vertex < colors.Length; vertex++)
        {
            (Rgb color, float alpha) = colors[vertex];
            color += new Rgb(steps[next++], steps[next++], steps[next++]) * weight;
            colors[vertex] = new VertexColor(color, changes.Width == 3 ? alpha : alpha + steps[next++] * weight);
        }
    }

    private static VertexColor Saturated(VertexColor value) => new(
        new Rgb(Scalar.Saturate(value.Color.R), Scalar.Saturate(value.Color.G), Scalar.Saturate(value.Color.B)),
        Scalar.Saturate(value.Alpha));

    /// <summary>Weights are divided by their sum, since quantised ones miss 1, which shows far from the origin.</summary>
    private Transform Blend(Transform[] bones, int vertex)
    {
        Vec3 x = default, y = default, z = default, origin = default;
        float sum = 0f;
        foreach ((int[] joints, float[] weights) in _influences)
        {
            for (int slot = 4 * vertex; slot < 4 * vertex + 4; slot++)
            {
                float weight = weights[slot];
                if (weight == 0f)
                    continue;
                ref Transform bone = ref bones[joints[slot]];
                (x, y, z, origin) = (x + bone.X * weight, y + bone.Y * weight, z + bone.Z * weight, origin + bone.Origin * weight);
                sum += weight;
            }
        }
        return sum > 0f ? new Transform(x / sum, y / sum, z / sum, origin / sum) : Transform.Identity;
    }

    private sealed record Target(
        GltfAccessor? Points, GltfAccessor? Normals, GltfAccessor? Tangents, GltfAccessor? Uvs, GltfAccessor? SecondUvs,
        GltfAccessor? Colors);

    private sealed record Influences(int[] Joints, float[] Weights);
}
