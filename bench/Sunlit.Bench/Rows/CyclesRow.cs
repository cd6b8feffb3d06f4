using System.Globalization;
using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Bench.Rows;

/// <summary>The physical engine against Blender's Cycles, at equal noise.</summary>
internal sealed class CyclesRow : IRow
{
    public string Name => "cycles";

    public void Measure(Workbench bench, ResultTable table)
    {
        if (!File.Exists("/usr/bin/blender"))
            throw new NotInstalledException("Blender is not installed (on Debian: blender and python3-numpy)");

        List<Heat> heats = [.. ModelScene.Of(bench).Select(scene => Run(bench, scene))];
        Heat slowest = heats.MinBy(heat => heat.Speed)!, largest = heats.MaxBy(heat => heat.OurMemory / heat.TheirMemory)!;
        string? fault =
            heats.Find(heat => heat.Shape > heat.Scene.MostShape) is { } wrong ? $"{wrong.Scene.Name} is another picture" : null;
        double mean = NoisyRun.GeometricMean(heats.Select(heat => heat.Speed));
        table.Add("speed against Cycles at equal noise, geometric mean", Target.AtLeast(4), mean, $"{heats.Count} below", fault);
        table.Add("the least of those", Target.AtLeast(2), slowest.Speed, slowest.Scene.Name);
        table.Add(
            "peak memory against Blender's, at worst",
            Target.AtMost(0.5),
            largest.OurMemory / largest.TheirMemory,
            $"{largest.Scene.Name}: {Figures.Megabytes(largest.OurMemory)} against {Figures.Megabytes(largest.TheirMemory)}");
        table.Append(["scene", "Cycles", "Sunlit", "samples", "speed", "difference in shape"], heats.Select(heat => heat.Cells));
    }

    private static Heat Run(Workbench bench, ModelScene scene)
    {
        int samples = bench.Sizes == Sizes.Quick ? 16 : 128;
        double theirMemory = 0;
        NoisyRun theirs = NoisyRun.Of(bench, more =>
        {
            string[] words = [Checkout.PathTo("bench", "cycles", "cycles"), .. scene.Words, "--spp", $"{samples}", .. more];
            string[] figures = ChildProcess.Run("bash", words, Path.GetTempPath()).Succeeded().Output.Split(' ', '\n');
            theirMemory = double.Parse(figures[1], CultureInfo.InvariantCulture);
            return double.Parse(figures[0], CultureInfo.InvariantCulture);
        });
        (double needed, NoisyRun ours) = NoisyRun.AtNoise(bench, scene.Words, theirs.Noise, samples);
        long ourMemory = bench.Sunlit.Profile(1, [.. scene.Words, "--spp", "16", "-o", bench.NewFile("memory.hdr")]).PeakMemory;
        return new Heat(scene, theirs.Seconds, ours.Seconds, needed, PictureDifference.Between(ours.Picture, theirs.Picture).Shape)
        {
            OurMemory = ourMemory,
            TheirMemory = theirMemory,
        };
    }

    private sealed record Heat(ModelScene Scene, double Theirs, double Ours, double Samples, double Shape)
    {
        public double OurMemory { get; init; }

        public double TheirMemory { get; init; }

        public double Speed => Theirs / Ours;

        public string[] Cells =>
            [Scene.Name, Figures.Seconds(Theirs), Figures.Seconds(Ours), $"{Samples:0}", $"{Figures.Rounded(Speed)}×", $"{Shape:0.0000}"];
    }
}
