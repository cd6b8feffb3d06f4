using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Compiling;

namespace Sunlit.Rendering.Devices;

/// <summary>Something that runs the integrator. Film, filters and sinks are the same for all.</summary>
internal interface IRenderDevice
{
    ILoadedScene Load(CompiledScene scene);
}

/// <summary>A scene that a device is ready to take samples of.</summary>
internal interface ILoadedScene : IDisposable
{
    string DeviceName { get; }

    /// <summary>About how many samples a call should have to keep the device busy. At 1, each tile is traced by itself.</summary>
    int PreferredBatch { get; }

    RayCounts Rays { get; }

    /// <summary>Called from several threads at once.</summary>
    /// <param name="probes">Empty for camera samples; otherwise one for each request.</param>
    void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results);
}
