using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Baking;

/// <summary>The instances to bake, and the one scene that is compiled for them all.</summary>
internal sealed record BakePlan(Scene Scene, IReadOnlyList<BakeTarget> Targets)
{
    /// <summary>A bake keeps a few numbers for every texel, so it cannot be as large as a picture.</summary>
    public const int MostTexels = 16_384 * 16_384;

    private const int OcclusionSamples = 64;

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

        List<BakeTarget> targets = new TargetFinder(scene, settings.Bake, settings.Report).Find();
        Instance[] instances = [.. scene.Instances];
        foreach (BakeTarget target in targets)
            instances[target.Index] = target.Instance;
        return new BakePlan(scene with { Instances = [.. instances], Options = OptionsFor(options, settings.Bake, targets) }, targets);
    }

    private static RenderOptions OptionsFor(RenderOptions options, BakeSettings settings, List<BakeTarget> targets)
    {
        // A lattice coarser than the texels would step over slivers.
        options = options with { AaMin = Math.Max(0, options.AaMin), AaMax = Math.Max(0, options.AaMax) };
        int fixedLevel = Math.Max(options.AaMin, Math.Min(options.AaMax, 1));
        RenderOptions unlit = options with { Gi = null, Caustics = null };
        return settings.Pass switch
        {
            BakePass.Combined => options,
            BakePass.Normal => unlit with { OverrideShader = new DiagnosticShader(DiagnosticView.Normals) },
            BakePass.Occlusion => unlit with { OverrideShader = Occlusion(options, settings, targets) },

            // Each pass would refine at its own edges. With the very same samples, direct and indirect add up to lighting.
            _ => options with { AaMin = fixedLevel, AaMax = fixedLevel },
        };
    }

    private static AmbientOcclusionShader Occlusion(RenderOptions options, BakeSettings settings, List<BakeTarget> targets)
    {
        (float distance, int samples) = options switch
        {
            { OverrideShader: AmbientOcclusionShader shader } => (shader.MaxDistance, shader.Samples),
            { Gi: AmbientOcclusionGi engine } => (engine.MaxDistance, engine.Samples),
            _ => (0f, 0),
        };
        return new AmbientOcclusionShader
        {
            // With no limit a closed room would be black all over.
            MaxDistance = settings.OcclusionDistance ?? (distance > 0f ? distance : 0.25f * Diagonal(targets)),
            Samples = Math.Max(samples, OcclusionSamples),
        };
    }

    private static float Diagonal(List<BakeTarget> targets)
    {
        Bounds bounds = Bounds.Empty;
        foreach (BakeTarget target in targets)
            bounds = bounds.Including(Bounds.Of(Array.ConvertAll(target.Mesh.Points, target.Instance.Motion.First.Point)));
        return bounds.Size.Length;
    }
}
