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
        Dictionary<int, BakeTarget?> found = [];
        var skipped = new NamePatterns(settings.Skipped);
        for (int index = 0; index < scene.Instances.Length && !settings.Skipped.IsEmpty; index++)
        {
            if (BakeTarget.IsNamed(scene.Instances[index], skipped))
                found[index] = null;
        }
        if (settings.Skipped.Except(skipped.Matched).FirstOrDefault() is { } stray)
            throw new SceneException($"there is no instance '{stray}' to skip{Advise(stray)}");

        bool wantsAll = settings.Names.Contains(BakeSettings.All);
        foreach (string name in settings.Names.IsEmpty ? [scene.Options.BakeInstance!] : settings.Names.Except([BakeSettings.All]))
        {
            List<int> indices = IndicesOf(name);
            foreach (int index in indices.Where(index => !found.ContainsKey(index)))
                found[index] = indices.Count == 1 ? Prepare(index) : PrepareOrWarn(index);
        }
        for (int index = 0; wantsAll && index < scene.Instances.Length; index++)
        {
            bool isStudioFloor = scene.Presentation is not null && scene.Instances[index].Shape is Plane;
            if (!isStudioFloor && !found.ContainsKey(index))
                found[index] = PrepareOrWarn(index);
        }
        List<BakeTarget> targets = [.. found.Values.OfType<BakeTarget>()];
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

    /// <summary>Where each instance has a map of its own, a plain name means one.</summary>
    private List<int> IndicesOf(string name)
    {
        foreach (string spelling in settings.Arrange is null ? [name, name + BakeTarget.Suffix] : (string[])[])
        {
            for (int index = 0; index < scene.Instances.Length; index++)
            {
                if (scene.Instances[index].Name == spelling)
                    return [index];
            }
        }
        var pattern = new NamePatterns(settings.Arrange is not null || BakeSettings.IsPattern(name) ? [name] : []);
        List<int> indices =
            [.. Enumerable.Range(0, scene.Instances.Length).Where(index => BakeTarget.IsNamed(scene.Instances[index], pattern))];
        return indices.Count > 0
            ? indices
            : throw new SceneException($"there is no instance '{name}' to bake{Advise(BakeTarget.Shorten(name))}");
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

    private BakeTarget? PrepareOrWarn(int index)
    {
        try
        {
            return Prepare(index);
        }
        catch (SceneException failure)
        {
            report?.Invoke(Diagnostic.Warning(failure.Diagnostics[0].Message, scene.Instances[index].Location));
            return null;
        }
    }

    private BakeTarget Prepare(int index)
    {
        Instance instance = scene.Instances[index];
        TriangleMesh mesh = MeshOf(instance.Shape) ?? throw Refusal(instance, "its shape has no UVs, and no triangles to unwrap");
        Transform toWorld = instance.Motion.At(scene.Camera?.ShutterOpen ?? 0f);
        if (!toWorld.TryInvert(out _))
            throw Refusal(instance, "its transform flattens it to nothing");
        instance = instance with { Shape = instance.Shape is Plane ? instance.Shape : mesh, Motion = toWorld };

        TriangleMesh second = mesh with { Uvs = mesh.SecondUvs };
        if (settings.Arrange is not null)
        {
            return instance.Shape is Plane
                ? throw Refusal(instance, "a plane has no end, and so no place in an atlas")
                : new BakeTarget(index, instance, mesh, (settings.UvSet == 0 ? mesh : second).ToMeshData());
        }
        bool takesSecond = settings.UvSet is { } set ? set == 1 : !second.Uvs.Values.IsEmpty && UvReport.Of(second).Problem is null;
        var target = new BakeTarget(index, instance, mesh, (takesSecond ? second : mesh).ToMeshData());
        var uvs = UvReport.Of(takesSecond ? second : mesh);
        if (uvs.Problem is not { } problem)
            return target;
        if (settings.Unwrap is not null)
            return Unwrap(target);
        if (!uvs.HasUvs)
            throw Refusal(instance, $"{(takesSecond ? "it has no second UVs" : problem)}; --bake-unwrap makes a layout");
        string warning = $"the map of '{instance.Name}' will not fit all of it: {problem}; --bake-unwrap makes a new layout";
        report?.Invoke(Diagnostic.Warning(warning, instance.Location));
        return target;
    }

    private BakeTarget Unwrap(BakeTarget target)
    {
        try
        {
            return target.With(
                settings.Unwrap!(target.Triangles, target.Instance.Motion.First, scene.Options.Width, scene.Options.Height,
                    settings.Margin));
        }
        catch (SceneException failure)
        {
            throw Refusal(target.Instance, failure.Diagnostics[0].Message);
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
            PatchShape when settings is not { Unwrap: null, Arrange: null } => Facing.Outwards(ShapeCompiler.ForBaking(shape)!),
            _ => ShapeCompiler.ForBaking(shape),
        };
    }
}
