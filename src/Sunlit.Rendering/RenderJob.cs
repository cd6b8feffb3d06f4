using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Rendering.Baking;

namespace Sunlit.Rendering;

/// <summary>Stands in for the camera, and says where each sample starts. It is called from several threads at once.</summary>
internal interface IProbeSource
{
    void Aim(ReadOnlySpan<SampleRequest> requests, Span<Probe> probes);
}

/// <summary>One picture to be made of a prepared scene.</summary>
internal sealed record RenderJob(IPictureSink Sink)
{
    /// <summary>Null means the scene's camera.</summary>
    public IProbeSource? Probes { get; init; }

    /// <summary>Which instance to bake, if the scene was prepared for several. Null means the first.</summary>
    public BakeTarget? BakeTarget { get; init; }

    /// <summary>
    /// Picks out the buckets that the sink has already. They are neither rendered nor written, and the rest are unchanged.
    /// </summary>
    public Func<PixelRect, bool>? IsDone { get; init; }
}
