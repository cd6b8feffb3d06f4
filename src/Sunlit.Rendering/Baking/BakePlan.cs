using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Baking;

/// <summary>The instances of each map, and the one scene that is compiled for them all.</summary>
internal sealed record BakePlan(Scene Scene, BakeTarget[][] Maps)
{
    /// <summary>A bake keeps a few numbers for every texel, so it cannot be as large as a picture.</summary>
    public const int MostTexels = 16_384 * 16_384;

    /// <summary>Null if the scene is not one to bake.</summary>
    /// <exception cref="SceneException">It cannot be baked.</exception>
    public static BakePlan? Of(Scene scene, RenderSettings settings)
    {
        RenderOptions options = scene.Options;
        if (options.BakeInstance is null)
            return null;
        if (Math.Min(options.Width, options.Height) < 1 || (long)options.Width * options.Height > MostTexels)
            throw new SceneException($"a bake of {options.Width} × {options.Height} is outside the limits of 1 to 16384 × 16384 texels");
        if (options.BakeViewDependent && scene.Camera is null)
            throw new SceneException("the scene has no camera to bake the view from; -bakedir ortho needs none");

        // A model's name stands for all its nodes, which then share one map.
        foreach (string name in settings.Bake.Names.IsEmpty ? [options.BakeInstance] : settings.Bake.Names)
        {
            if (settings.Bake.Arrange is null
                && !scene.Instances.Any(instance => instance.Name == name && instance.Group != name + BakeTarget.Suffix))
                scene = ModelParts.Joined(ModelParts.Joined(scene, name), name + BakeTarget.Suffix);
        }

        List<BakeTarget> targets = new TargetFinder(scene, settings.Bake, settings.Report).Find();
        Instance[] instances = [.. scene.Instances];
        foreach (BakeTarget target in targets)
            instances[target.Index] = target.Instance;

        // A lattice coarser than the texels would step over slivers.
        options = options with { AaMin = Math.Max(0, options.AaMin), AaMax = Math.Max(0, options.AaMax) };
        options = settings.Bake.Adjust?.Invoke(options, targets) ?? options;
        BakeTarget[][] maps = settings.Bake.Arrange?.Invoke(options, targets) ?? [.. targets.Select(target => new[] { target })];
        return new BakePlan(scene with { Instances = [.. instances], Options = options }, maps);
    }
}
