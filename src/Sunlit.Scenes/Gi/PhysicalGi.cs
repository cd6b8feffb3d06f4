using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Gi;

/// <summary>The path tracer that solves the rendering equation, in place of Sunflow's approximations.</summary>
public sealed record PhysicalGi : GiEngine
{
    /// <summary>Paths in each pixel; 0 leaves it to the quality.</summary>
    public int Samples { get; init; }

    /// <summary>Scatterings after the first; 0 is direct light.</summary>
    public int Bounces { get; init; } = 12;

    /// <summary>The most that one path may add through indirect light; 0 is no limit, and no bias.</summary>
    public float Clamp { get; init; } = 10f;

    /// <summary>Each part of the picture takes paths until its error is under this, up to any <see cref="Samples"/>; 0 is off.</summary>
    public float Noise { get; init; }

    /// <summary>The stops that bring the picture's white to about 1, by which noise is judged.</summary>
    internal float Exposure { get; init; }

    /// <summary>Every pixel takes all of <see cref="Samples"/>, whatever the quality, and however soon it is smooth.</summary>
    internal bool HasExactSamples { get; init; }

    public override PhysicalGi Bind(Parameters parameters) => this with
    {
        Samples = parameters.Whole("samples", Samples, "Paths in each pixel; 0 leaves it to the quality.", ValueRange.Samples),
        Noise = parameters.Number("noise", Noise, "Samples each part until its error is under this; 0 is off.", ValueRange.Share),
        Bounces = parameters.Whole("bounces", Bounces, "Scatterings after the first; 0 is direct light.", new(0, Limits.TraceDepth)),
        Clamp = parameters.Number("clamp", Clamp, "The most indirect light from one path; 0 or `off` is no limit.", ValueRange.NotNegative),
    };
}
