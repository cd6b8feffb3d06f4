using Sunlit.Rendering.Baking.Texels;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Baking;

/// <summary>Turns the names that were asked for into meshes with a layout, and says what stands in the way.</summary>
internal sealed class TargetFinder(Scene scene, BakeSettings settings, Action<Diagnostic>? report)
{
    private const int MostSuggestions = 3;
    private const int MostListed = 8;

    // Instances that share a shape go on sharing its triangles.
    private readonly Dictionary<Shape, TriangleMesh?> _meshes = new(ReferenceEqualityComparer.Instance);

    /// <exception cref="SceneException">A name is unknown, or what it names cannot be baked.</exception>
    public List<BakeTarget> Find()
    {
        List<int> named = [];
        bool wantsAll = settings.Names.Contains(BakeSettings.All);
        foreach (string name in settings.Names.IsEmpty ? [scene.Options.BakeInstance!] : settings.Names)
        {
            if (!(wantsAll && name == BakeSettings.All) && IndexOf(name) is var index && !named.Contains(index))
                named.Add(index);
        }
        List<BakeTarget> targets = named.ConvertAll(Prepare);
        for (int index = 0; wantsAll && index < scene.Instances.Length; index++)
        {
            try
            {
                if (!named.Contains(index))
                    targets.Add(Prepare(index));
            }
            catch (SceneException failure)
            {
                report?.Invoke(Diagnostic.Warning(failure.Diagnostics[0].Message, scene.Instances[index].Location));
            }
        }
        return targets.Count > 0 ? targets : throw new SceneException("none of the scene's instances can be baked");
    }

    /// <summary>The square of a plane on which its UVs run from 0 to 1.</summary>
    private static TriangleMesh UnitSquare(Vec3 corner, Vec3 first, Vec3 second) => new()
    {
        Points = [corner, first, first + second - corner, second],
        Indices = [0, 1, 2, 0, 2, 3],
        Uvs = new([new(0f, 0f), new(1f, 0f), new(1f, 1f), new(0f, 1f)], Interpolation.Vertex),
    };

    private static SceneException Refusal(Instance instance, string reason) =>
        new($"'{instance.Name}' cannot be baked: {reason}", instance.Location);

    private int IndexOf(string name)
    {
        foreach (string spelling in (ReadOnlySpan<string>)[name, name + BakeTarget.Suffix])
        {
            for (int index = 0; index < scene.Instances.Length; index++)
            {
                if (scene.Instances[index].Name == spelling)
                    return index;
            }
        }
        throw new SceneException($"there is no instance '{name}' to bake{Advise(BakeTarget.Shorten(name))}");
    }

    private string Advise(string name)
    {
        if (scene.Lights.Any(light => light.Name == name))
            return "; that is a light, and lights cannot be baked";
        List<Instance> near = [.. scene.Instances.Where(instance => instance.Shape.Name == name).Take(MostSuggestions)];
        while (near.Count < MostSuggestions)
        {
            Instance[] others = [.. scene.Instances.Where(instance => !near.Exists(found => found.Name == instance.Name))];
            if (Spelling.Nearest(name, others.Select(instance => BakeTarget.Shorten(instance.Name))) is not { } nearest)
                break;
            near.Add(others.First(instance => BakeTarget.Shorten(instance.Name) == nearest));
        }
        if (near.Count > 0)
            return $"; did you mean {string.Join(" or ", near.Select(instance => $"'{instance.Name}'"))}?";
        string more = scene.Instances.Length > MostListed ? $" and {scene.Instances.Length - MostListed} more" : "";
        string listed = string.Join(", ", scene.Instances.Take(MostListed).Select(instance => $"'{instance.Name}'"));
        return scene.Instances.IsEmpty ? "; the scene has none" : $"; the scene has {listed}{more}";
    }

    private BakeTarget Prepare(int index)
    {
        Instance instance = scene.Instances[index];
        TriangleMesh mesh = MeshOf(instance.Shape) ?? throw Refusal(instance, "its shape has no UVs, and no triangles to unwrap");
        Transform toWorld = instance.Motion.At(scene.Camera?.ShutterOpen ?? 0f);
        if (!toWorld.TryInvert(out _))
            throw Refusal(instance, "its transform flattens it to nothing");
        instance = instance with { Shape = instance.Shape is Plane ? instance.Shape : mesh, Motion = toWorld };

        var uvs = UvReport.Of(mesh);
        if (uvs.Problem is not { } problem)
            return new BakeTarget(index, instance, mesh.ToMeshData(), null);
        if (settings.Unwrap is not null)
            return Unwrap(index, instance, mesh);
        if (!uvs.HasUvs)
            throw Refusal(instance, $"{problem}; --bake-unwrap makes a layout");
        string warning = $"the map of '{instance.Name}' will not fit all of it: {problem}; --bake-unwrap makes a new layout";
        report?.Invoke(Diagnostic.Warning(warning, instance.Location));
        return new BakeTarget(index, instance, mesh.ToMeshData(), null);
    }

    private BakeTarget Unwrap(int index, Instance instance, TriangleMesh mesh)
    {
        try
        {
            LightmapLayout layout =
                settings.Unwrap!(mesh, instance.Motion.First, scene.Options.Width, scene.Options.Height, settings.Margin);
            return new BakeTarget(index, instance, mesh.ToMeshData() with { Uvs = layout.Uvs, UvsPerCorner = true }, layout);
        }
        catch (SceneException failure)
        {
            throw Refusal(instance, failure.Diagnostics[0].Message);
        }
    }

    private TriangleMesh? MeshOf(Shape shape)
    {
        if (_meshes.TryGetValue(shape, out TriangleMesh? known))
            return known;
        return _meshes[shape] = shape switch
        {
            ShapeGenerator generator => MeshOf(generator.Generate()),
            Plane { Point1: { } first, Point2: { } second } plane => UnitSquare(plane.Center, first, second),
            PatchShape when settings.Unwrap is not null => Facing.Outwards(ShapeCompiler.ForBaking(shape)!),
            _ => ShapeCompiler.ForBaking(shape),
        };
    }
}
