namespace Sunlit.Kernels.Sampling;

/// <summary>What a random number is for. Hashed into a path's seed, each gives an independent sequence.</summary>
internal static class Dimension
{
    public const uint Lens = 11;
    public const uint Time = 12;
    public const uint Jitter = 13;
    public const uint Lights = 14;
    public const uint Choice = 15;
    public const uint Survival = 19;
    public const uint Subsurface = 20;

    /// <summary>Plus the kind of ray, this gives the seed of the next step of a path.</summary>
    public const uint Bounce = 32;
}
