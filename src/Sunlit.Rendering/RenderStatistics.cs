using System.Collections.Immutable;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Rendering;

public readonly record struct PhaseTime(string Name, TimeSpan Time);

/// <summary>What a render took.</summary>
public sealed record RenderStatistics
{
    /// <summary>In order: compile, gi (photons and caches), render and write.</summary>
    public ImmutableArray<PhaseTime> Phases { get; init; } = [];

    public RayCounts Rays { get; init; }

    /// <summary>Paths started for the picture.</summary>
    public long Samples { get; init; }

    /// <summary>The mean number of paths in a pixel, with those that a resumed render had already.</summary>
    public double SamplesPerPixel { get; init; }

    public string Device { get; init; } = "";
    public SceneSummary Summary { get; init; } = new();
}
