using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;
using Sunlit.Jobs.Benchmarking;

namespace Sunlit.Bench.Rows;

/// <summary>What a second thread gains the physical engine.</summary>
internal sealed class PathThreadsRow : IRow
{
    public string Name => "path-threads";

    public void Measure(Workbench bench, ResultTable table)
    {
        if (Environment.ProcessorCount < 2)
            throw new NotInstalledException("this machine has one processor");
        string[] words = [.. ModelScene.Of(bench).First().Words, "--spp", $"{bench.Sizes.Side / 4}", "-o", bench.NewFile("threads.hdr")];
        double Run(string threads) => bench.Sunlit.Run(["-threads", threads, .. words]);
        (double One, double Two)[] runs = [.. Enumerable.Range(0, bench.Sizes.Repeats).Select(_ => (Run("1"), Run("2")))];
        double one = Spread.Of(runs.Select(run => run.One)).Median, two = Spread.Of(runs.Select(run => run.Two)).Median;
        table.Add(
            "two threads against one, physical engine", Target.AtLeast(1.85), one / two,
            $"{Figures.Seconds(two)} against {Figures.Seconds(one)}");
    }
}
