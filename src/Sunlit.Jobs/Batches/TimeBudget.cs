using System.Diagnostics;
using Sunlit.Rendering;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Batches;

/// <summary>Works out when sampling must stop for a picture to be on the disk in time.</summary>
internal static class TimeBudget
{
    // Seconds for a million pixels, to resolve and encode them.
    private const double Writing = 0.08;

    private const double Leaving = 0.02;

    public static long? Deadline(RenderSettings settings, RenderOptions options, long start)
    {
        if (settings.TimeLimit is not { } limit)
            return null;

        double millions = (settings.Region?.Area ?? (long)options.Width * options.Height) / 1e6;
        return start + Ticks(limit.TotalSeconds - Leaving - millions * Writing * (1 + settings.Layers.Length));
    }

    private static long Ticks(double seconds) => (long)(seconds * Stopwatch.Frequency);
}
