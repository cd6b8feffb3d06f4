using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Physical.Paths;

/// <summary>The physical kernels of a CPU at any width, for one thread at a time.</summary>
internal interface IWaveRunner : IDisposable
{
    RayCounts Rays { get; }

    void Sample(ReadOnlySpan<PixelTask> tasks, Span<PixelSums> sums, IProbeSource? probes, bool whitens, CancellationToken cancellation);

    void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results);
}

/// <summary>Users' code, which only a CPU can call.</summary>
internal interface IPathPlugins
{
    Rgb Color(int number, in SurfacePoint point, Vec2 uv);

    Rgb Light(int number, Vec3 position, Vec2 random, out Vec3 direction, out float distance);
}
