using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>What sampling to a noise level saves, against the fixed count that gives the same error.</summary>
internal sealed class NoiseRow : IRow
{
    public string Name => "noise";

    public void Measure(Workbench bench, ResultTable table)
    {
        List<(string Name, double Gain)> gains = [];
        foreach (ModelScene scene in ModelScene.Of(bench))
        {
            NoisyRun adaptive = NoisyRun.OfSunlit(bench, [.. scene.Words, "--noise", bench.Sizes == Sizes.Quick ? "0.06" : "0.03"]);
            gains.Add((scene.Name, NoisyRun.AtNoise(bench, scene.Words, adaptive.Noise, guess: 128).Run.Seconds / adaptive.Seconds));
        }

        table.Add(
            "`--noise` against a fixed count at equal error, geometric mean",
            Target.AtLeast(1.3),
            NoisyRun.GeometricMean(gains.Select(scene => scene.Gain)),
            string.Join(", ", gains.Select(scene => $"{scene.Name} {scene.Gain:0.00}")));
    }
}
