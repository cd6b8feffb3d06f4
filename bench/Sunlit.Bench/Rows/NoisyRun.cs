using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Bench.Rows;

/// <summary>A render made with two seeds: the shorter time, and the noise that their difference shows.</summary>
internal sealed record NoisyRun(double Seconds, double Noise, Picture Picture)
{
    private const int MostSamples = 4096;

    /// <param name="render">Takes flags for the seed and the output, and gives the seconds.</param>
    public static NoisyRun Of(Workbench bench, Func<string[], double> render)
    {
        (double Seconds, Picture Picture) Once(string seed)
        {
            string path = bench.NewFile($"noisy-{seed}.hdr");
            return (render(["--seed", seed, "-o", path]), Picture.Load(path));
        }

        (double Seconds, Picture Picture) first = Once("1"), second = Once("2");
        double noise = PictureDifference.Between(first.Picture, second.Picture).Pixel / Math.Sqrt(2);
        return new NoisyRun(Math.Min(first.Seconds, second.Seconds), noise, first.Picture);
    }

    public static NoisyRun OfSunlit(Workbench bench, params string[] words) => Of(bench, more => bench.Sunlit.Run([.. words, .. more]));

    /// <summary>The samples and seconds at which Sunlit has this noise, by a power law between the powers of two around it.</summary>
    public static (double Samples, NoisyRun Run) AtNoise(Workbench bench, string[] words, double noise, int guess)
    {
        NoisyRun With(int count) => OfSunlit(bench, [.. words, "--spp", $"{count}"]);
        int samples = Math.Max(guess / 2, 1);
        NoisyRun fewer = With(samples), more = With(2 * samples);
        for (; more.Noise > noise && samples < MostSamples; samples *= 2)
            (fewer, more) = (more, With(4 * samples));
        for (; fewer.Noise < noise && samples > 1; samples /= 2)
            (fewer, more) = (With(samples / 2), fewer);
        if (more.Noise > noise || more.Noise >= fewer.Noise)
            throw new MeasurementException($"no number of samples gives a noise of {noise:0.0000}");

        double share = Math.Max(0, Math.Log(fewer.Noise / noise) / Math.Log(fewer.Noise / more.Noise));
        return (samples * Math.Pow(2, share), more with { Seconds = fewer.Seconds * Math.Pow(more.Seconds / fewer.Seconds, share) });
    }

    public static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));
}
