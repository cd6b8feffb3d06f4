using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Bench.Rows;

/// <summary>How many times more samples each denoiser is worth, and what the built-in one costs.</summary>
internal sealed class DenoiseRow : IRow
{
    public string Name => "denoise";

    public void Measure(Workbench bench, ResultTable table)
    {
        bool isQuick = bench.Sizes == Sizes.Quick;
        List<Trial> trials = [.. ModelScene.Of(bench).Select(scene => new Trial(bench, scene, isQuick ? 64 : 512))];
        AddGain(table, trials, "builtin", 7);

        string[] large =
            [.. Without(trials[0].Words, "-resolution", 2), "-resolution", isQuick ? "192x108" : "1920x1080",
                "--spp", "1", "-o", bench.NewFile("large.hdr")];
        double with = bench.Sunlit.MedianSeconds([.. large, "--denoise", "builtin"]);
        double without = bench.Sunlit.MedianSeconds([.. large, "--denoise", "off"]);
        table.Add(
            "the built-in denoiser at 1920 × 1080", Target.AtMost(2, " s"), with - without,
            $"{with:0.00} s with, {without:0.00} s without");

        if (Environment.GetEnvironmentVariable("SUNLIT_OIDN") is { Length: > 0 })
            AddGain(table, trials, "oidn", 11);
        else
            table.LeaveOut("`--denoise oidn`: SUNLIT_OIDN is not set");
    }

    private static void AddGain(ResultTable table, List<Trial> trials, string denoiser, double target)
    {
        double[] gains = [.. trials.Select(trial => trial.GainOf(denoiser))];
        table.Add(
            $"`--denoise {denoiser}`, in times the samples, geometric mean",
            Target.AtLeast(target),
            NoisyRun.GeometricMean(gains),
            string.Join(", ", trials.Zip(gains, (trial, gain) => $"{trial.Name} {gain:0.0}")),
            gains.Min() < 1 ? "it makes a scene worse" : null);
    }

    /// <summary>Errors are taken against the mean of two converged pictures, less the noise that is left in that.</summary>
    private sealed class Trial
    {
        private readonly Workbench _bench;
        private readonly Picture _truth;
        private readonly double _noiseLeft;

        public Trial(Workbench bench, ModelScene scene, int samples)
        {
            // The clamp is left at its default, and the denoiser is this row's to give.
            (_bench, Name) = (bench, scene.Name);
            Words = [.. Without(Without(scene.Words, "--clamp", 1), "--denoise", 1)];
            (_truth, Picture other) = (Render("off", samples, seed: 2), Render("off", samples, seed: 3));
            _noiseLeft = Math.Pow(PictureDifference.Between(_truth, other).Pixel, 2) / 4;
            for (int pixel = 0; pixel < other.Pixels.Length; pixel++)
                _truth.Pixels[pixel] = (_truth.Pixels[pixel] + other.Pixels[pixel]) / 2;
        }

        public string Name { get; }

        public string[] Words { get; }

        public double GainOf(string denoiser) => SquaredError("off") / SquaredError(denoiser);

        private double SquaredError(string denoiser) =>
            Math.Max(Math.Pow(PictureDifference.Between(Render(denoiser, 16, seed: 1), _truth).Pixel, 2) - _noiseLeft, _noiseLeft / 4);

        private Picture Render(string denoiser, int samples, int seed)
        {
            string path = _bench.NewFile("denoised.hdr");
            _bench.Sunlit.Run([.. Words, "--denoise", denoiser, "--spp", $"{samples}", "--seed", $"{seed}", "-o", path]);
            return Picture.Load(path);
        }
    }

    private static string[] Without(string[] words, string flag, int values) =>
        Array.IndexOf(words, flag) is >= 0 and int at ? [.. words[..at], .. words[(at + 1 + values)..]] : words;
}
