using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Rendering.Devices;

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

    /// <summary>Adds up several of the camera's paths for each request, if it has a quicker way than tracing a list of them.</summary>
    bool TrySum(ReadOnlySpan<SampleRequest> requests, int repeats, Span<SampleResult> results) => false;

    /// <summary>Cuts short, if the device can, all tracing from now on. Its results are then of no use.</summary>
    void Abandon()
    {
    }
}
