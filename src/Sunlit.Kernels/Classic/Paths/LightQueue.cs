using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>The numbers of the queues. Points share a packet only if they want the same kind of light and as many samples of it.</summary>
internal static class LightQueue
{
    /// <summary>Plus an <see cref="Effort"/>'s halvings.</summary>
    public const int Direct = 0;

    /// <summary>Plus an <see cref="Effort"/>'s halvings.</summary>
    public const int Virtual = Direct + Effort.Levels;

    /// <summary>Plus the doublings of the count of rays.</summary>
    public const int Occlusion = Virtual + Effort.Levels;

    /// <summary>Plus an <see cref="Effort"/>'s halvings.</summary>
    public const int Catcher = Occlusion + SampleCount.MostDoublings + 1;

    public const int Count = Catcher + Effort.Levels;
}
