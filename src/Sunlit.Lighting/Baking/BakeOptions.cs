using Sunlit.Kernels.Classic.Tables;
using Sunlit.Lighting.Unwrapping;
using Sunlit.Rendering;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Lighting.Baking;

/// <summary>What baked maps hold, and how they are laid out.</summary>
internal sealed record BakeOptions
{
    public const int WidestMargin = 1024;

    private const int OcclusionSamples = 64;

    public BakePass Pass { get; init; }

    /// <summary>How many texels around each island are filled.</summary>
    public int Margin { get; init; }

    /// <summary>Gives a new layout to each mesh whose own UVs are unfit for a lightmap.</summary>
    public bool Unwrap { get; init; }

    /// <summary>How far the occlusion pass looks. Null leaves it to the scene.</summary>
    public float? OcclusionDistance { get; init; }

    /// <summary>The same in the terms of the renderer, which knows of no passes.</summary>
    internal BakeSettings For(IEnumerable<string> names) => new()
    {
        Names = [.. names],
        Margin = Margin,
        Unwrap = Unwrap ? Unwrapper.Unwrap : null,
        Adjust = Adjust,
        Measure = Pass switch
        {
            BakePass.Lighting => LightSources.All,
            BakePass.Direct => LightSources.Direct,
            BakePass.Indirect => LightSources.Indirect | LightSources.Caustic,
            _ => LightSources.None,
        },
    };

    private RenderOptions Adjust(RenderOptions options, List<BakeTarget> targets)
    {
        int fixedLevel = Math.Max(options.AaMin, Math.Min(options.AaMax, 1));
        RenderOptions unlit = options with { Gi = null, Caustics = null };
        return Pass switch
        {
            BakePass.Combined => options,
            BakePass.Normal => unlit with { OverrideShader = new DiagnosticShader(DiagnosticView.Normals) },
            BakePass.Occlusion => unlit with { OverrideShader = Occlusion(options, targets) },

            // Each pass would refine at its own edges. With the very same samples, direct and indirect add up to lighting.
            _ => options with { AaMin = fixedLevel, AaMax = fixedLevel },
        };
    }

    private AmbientOcclusionShader Occlusion(RenderOptions options, List<BakeTarget> targets)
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
            MaxDistance = OcclusionDistance ?? (distance > 0f ? distance : 0.25f * Diagonal(targets)),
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
