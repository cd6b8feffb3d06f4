namespace Sunlit.Scenes.Options;

/// <summary>How camera rays are laid over the picture.</summary>
public enum Sampler
{
    /// <summary>Adaptive and filtered.</summary>
    Bucket,

    /// <summary>The mean of a fixed number of rays, spread like a cubic B-spline.</summary>
    Multipass,

    /// <summary>One ray a pixel, with the same random numbers in each.</summary>
    Fast,

    /// <summary>One ray a pixel, from coarse to fine.</summary>
    Ipr,
}
