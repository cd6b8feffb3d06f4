using System.Collections.Immutable;
using Sunlit.Kernels.Cameras;
using Sunlit.Lighting.Atlases;
using Sunlit.Lighting.Unwrapping;
using Sunlit.Rendering;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Lighting.Baking;

/// <summary>What baked maps hold, and how they are laid out.</summary>
public sealed record BakeOptions
{
    internal const int WidestMargin = 1024;

    private const int OcclusionSamples = 64;

    /// <summary>The instances to bake: names, patterns with <c>*</c> and <c>?</c>, or <c>all</c>.</summary>
    public ImmutableArray<string> Names { get; init; } = [BakeSettings.All];

    /// <summary>Patterns of instances that only cast shadows.</summary>
    public ImmutableArray<string> Skipped { get; init; } = [];

    public BakePass Pass { get; init; }

    /// <summary>Null gives each instance a map of its own.</summary>
    public AtlasOptions? Atlas { get; init; }

    /// <summary>Which set of UVs, 0 or 1, is the layout. Null takes the second if it is fit.</summary>
    public int? UvSet { get; init; }

    /// <summary>How many texels around each island are filled.</summary>
    public int Margin { get; init; }

    /// <summary>Gives a new layout to each mesh whose own UVs are unfit for a lightmap.</summary>
    public bool Unwrap { get; init; }

    /// <summary>How far the occlusion pass looks. Null leaves it to the scene.</summary>
    public float? OcclusionDistance { get; init; }

    /// <summary>The same in the terms of the renderer, which knows of no passes.</summary>
    internal BakeSettings ForRenderer(Action<Diagnostic>? report = null, CancellationToken cancellation = default) => new()
    {
        Names = Names,
        Skipped = Skipped,
        UvSet = UvSet,

        // An atlas's margins are filled afterwards, which takes no rays.
        Margin = Atlas is null ? Margin : 0,
        Arrange = Atlas is null ? null : (options, targets) =>
            new AtlasLayout(Atlas, Math.Max(Margin, 1), options, report, Workers.Of(options.Threads, cancellation)).Arrange(targets),
        Unwrap = Unwrap ? Unwrapper.Unwrap : null,
        Adjust = Adjust,
        Measure = Pass switch
        {
            BakePass.Lighting or BakePass.Direction => LightSources.All,
            BakePass.Direct => LightSources.Direct,
            BakePass.Indirect => LightSources.Indirect | LightSources.Caustic,
            _ => LightSources.None,
        },
    };

    private RenderOptions Adjust(RenderOptions options, List<BakeTarget> targets)
    {
        // A wider filter would reach into the next chart, or mix texels that face different ways.
        if (Atlas is not null || Pass == BakePass.Direction)
            options = options with { Filter = "box", CustomFilter = null, FilterSize = 0f };
        options = options with { BakeViewDependent = options.BakeViewDependent && Pass != BakePass.Direction };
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
            PassesSheets = true,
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
