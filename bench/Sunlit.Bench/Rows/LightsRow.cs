using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Bench.Rows;

/// <summary>What ten times the lights cost, once they have enough samples to be no noisier than the few.</summary>
internal sealed class LightsRow : IRow
{
    private const int FewestSamples = 4;
    private const int MostSamples = 64;
    private const int ConvergedSamples = 2 * MostSamples;

    public string Name => "lights";

    public void Measure(Workbench bench, ResultTable table)
    {
        int few = bench.Sizes.Lights;
        Converged ofFew = Converge(bench, few);
        Converged ofMany = Converge(bench, 10 * few);

        // With the fewest samples, lights are chosen at random in both scenes. With twice that, each of the few gets a ray of its own.
        Compare(bench, table, Try(bench, few, FewestSamples, ofFew), ofMany);
        Compare(bench, table, Try(bench, few, 2 * FewestSamples, ofFew), ofMany);
    }

    private static void Compare(Workbench bench, ResultTable table, Trial standard, Converged converged)
    {
        int few = bench.Sizes.Lights;
        int many = 10 * few;
        Trial? noisier = null;
        Trial trial = Try(bench, many, FewestSamples, converged);
        while (trial.Noise > standard.Noise && trial.Samples < MostSamples)
            (noisier, trial) = (trial, Try(bench, many, 2 * trial.Samples, converged));

        bool isReached = trial.Noise <= standard.Noise;
        double seconds = isReached && noisier is not null ? SecondsAt(standard.Noise, noisier, trial) : trial.Seconds;
        table.Add(
            $"{few:N0} → {many:N0} lights, time at the noise of {standard.Samples} samples a light",
            Target.AtMost(3),
            seconds / standard.Seconds,
            $"{standard} → {(noisier is null ? trial : $"between {noisier} and {trial}")}",
            isReached ? null : $"{MostSamples} samples do not bring the noise down to that of {few} lights");
    }

    /// <summary>Sample counts double, so equal noise falls between two of them. Time and noise follow a power law there.</summary>
    private static double SecondsAt(double noise, Trial noisier, Trial cleaner)
    {
        double share = Math.Log(noisier.Noise / noise) / Math.Log(noisier.Noise / cleaner.Noise);
        return noisier.Seconds * Math.Pow(cleaner.Seconds / noisier.Seconds, share);
    }

    private static Trial Try(Workbench bench, int lights, int samples, Converged converged)
    {
        (Picture picture, Profile profile) = Render(bench, bench.Scenes.Lights(lights, samples), seed: 1, bench.Sizes.Repeats);
        double error = PictureDifference.Between(picture, converged.Picture).Rms;
        double noise = Math.Sqrt(Math.Max(0, error * error - converged.Noise * converged.Noise));
        return new Trial(samples, profile.Rendering, noise);
    }

    /// <summary>The mean of two independent renders, whose difference tells how much noise is left in it.</summary>
    private static Converged Converge(Workbench bench, int lights)
    {
        string scene = bench.Scenes.Lights(lights, ConvergedSamples);
        Picture mean = Render(bench, scene, seed: 2, runs: 1).Picture;
        Picture other = Render(bench, scene, seed: 3, runs: 1).Picture;
        double noise = PictureDifference.Between(mean, other).Rms / 2;
        for (int pixel = 0; pixel < mean.Pixels.Length; pixel++)
            mean.Pixels[pixel] = (mean.Pixels[pixel] + other.Pixels[pixel]) / 2;
        return new Converged(mean, noise);
    }

    private static (Picture Picture, Profile Profile) Render(Workbench bench, string scene, int seed, int runs)
    {
        string path = bench.NewFile($"{Path.GetFileNameWithoutExtension(scene)}-{seed}.exr");
        Profile profile = bench.Sunlit.Profile(runs, "--seed", $"{seed}", "--bit-depth", "32", "-o", path, scene);
        return (Picture.Load(path), profile);
    }

    private sealed record Converged(Picture Picture, double Noise);

    private sealed record Trial(int Samples, double Seconds, double Noise)
    {
        public override string ToString() => $"{Figures.Seconds(Seconds)} (noise {Noise:0.0000})";
    }
}
