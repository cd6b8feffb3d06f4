using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>The classic kernels of a CPU at any width, for one thread at a time.</summary>
internal interface IClassicWorker : IDisposable
{
    /// <summary>The paths that are numbered together. Floats tell that many apart with room to spare.</summary>
    const int MostPaths = 1 << 16;

    RayCounts Rays { get; }

    /// <param name="probes">Empty for camera samples; otherwise one for each request.</param>
    /// <param name="findings">One for each request, in a pass that fills a cache.</param>
    /// <param name="repeats">For the camera, how many paths are summed for each request. Any of them may say what was hit.</param>
    void Render(
        ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results,
        Span<CacheFinding> findings = default, int repeats = 1);

    /// <summary>Finds the nearest hit of each ray, from its origin, direction, reach and time.</summary>
    /// <param name="scatters">Rays in a row go different ways. It changes only the speed.</param>
    void Trace(ReadOnlySpan<PathRay> rays, Span<Hit> hits, bool scatters = false);

    /// <summary>Finds whether each ray meets anything within its reach.</summary>
    void TraceShadows(ReadOnlySpan<PathRay> rays, Span<bool> blocked);

    /// <summary>From any thread, makes this and all later renders return at once, with results of no use.</summary>
    void Abandon();
}
