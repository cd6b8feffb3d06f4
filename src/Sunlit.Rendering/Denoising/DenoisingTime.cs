using System.Diagnostics;
using System.Numerics;
using Sunlit.Rendering.Denoising.Windows;

namespace Sunlit.Rendering.Denoising;

/// <summary>Foretells how long a picture takes to clean, from a small trial, since machines differ several times over.</summary>
internal static class DenoisingTime
{
    private const int TrialSide = 128;

    /// <param name="efforts">Of each tile.</param>
    /// <param name="gain">The picture's, since a denoiser may keep what it sets up for its first window.</param>
    public static TimeSpan Foretell(IDenoiser denoiser, long[] efforts, int threads, float gain, bool isBake)
    {
        int cores = Math.Min(threads, Environment.ProcessorCount);
        long longest = efforts.Max(), total = efforts.Sum();

        // The threads end half a tile apart, on average.
        double effort = denoiser.HasOwnThreads || cores == 1 ? total : Math.Max(longest, total / cores + longest / 2);
        int side = denoiser.HasOwnThreads ? (int)(TrialSide * Math.Sqrt(cores)) & -16 : TrialSide;
        NoisyWindow trial = Trial(Math.Min(side, (int)Math.Sqrt(longest)), isBake) with { Gain = gain };

        // The first call pays for what is set up once.
        denoiser.Denoise(trial, trial.Area);
        long start = Stopwatch.GetTimestamp();
        denoiser.Denoise(trial, trial.Area);
        return Stopwatch.GetElapsedTime(start) * (effort / denoiser.EffortOf(trial.Area, trial.Area));
    }

    /// <summary>A grainy grey wall, on which every pixel is like every other, so that no work is skipped.</summary>
    private static NoisyWindow Trial(int side, bool isBake)
    {
        var window = new NoisyWindow(new(0, 0, side, side), new Vector4[side * side], new Vector4[side * side], new Vector4[side * side]);
        Vector4[]? places = isBake ? new Vector4[side * side] : null;
        var random = new Random(0);
        for (int pixel = 0; pixel < window.Color.Length; pixel++)
        {
            places?[pixel] = new Vector4(pixel % side, pixel / side, 0, 1);
            (window.Color[pixel], window.Albedo[pixel], window.Normal[pixel]) = (new(random.NextSingle()), new(0.5f), Vector4.UnitZ);
        }

        return window with { Position = places };
    }
}
