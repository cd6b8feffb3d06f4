using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Rendering.Devices;

namespace Sunlit.Rendering;

/// <summary>One picture to be made of a prepared scene.</summary>
internal sealed record RenderJob(IPictureSink Sink)
{
    /// <summary>Null means the scene's camera.</summary>
    public IProbeSource? Probes { get; init; }

    /// <summary>Which instances to bake, if the scene was prepared for several. Null means the first map.</summary>
    public BakeTarget[]? BakeTargets { get; init; }

    /// <summary>
    /// Picks out the buckets that the sink has already. They are neither rendered nor written, and the rest are unchanged.
    /// </summary>
    public Func<PixelRect, bool>? IsDone { get; init; }

    /// <summary>When sampling must stop, as a <see cref="System.Diagnostics.Stopwatch"/> counts. Null leaves it to the settings.</summary>
    public long? Deadline { get; init; }

    /// <summary>Is shown parts of the picture again and again, as it gets cleaner. It is called from several threads at once.</summary>
    public Action<PixelRect, System.Numerics.Vector4[]>? Watch { get; init; }

    /// <summary>Gives the physical engine the paths of earlier renders, and keeps this one's.</summary>
    public IPathStore? Store { get; init; }

    /// <summary>Null if the picture cannot be begun again. A GPU that <see cref="AutoDevice"/> chose then hands it on only whole.</summary>
    public PictureOrigin? Origin { get; init; }
}
