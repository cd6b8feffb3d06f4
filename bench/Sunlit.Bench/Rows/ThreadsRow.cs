using Sunlit.Bench.Generated;
using Sunlit.Bench.Report;
using Sunlit.Jobs.Benchmarking;

namespace Sunlit.Bench.Rows;

/// <summary>What a second thread gains, on a render long enough to hide the start of the process.</summary>
internal sealed class ThreadsRow : IRow
{
    public string Name => "threads";

    public void Measure(Workbench bench, ResultTable table)
    {
        if (Environment.ProcessorCount < 2)
            throw new NotInstalledException("this machine has one processor");
        string scene = bench.Scenes.Mesh(SceneFolder.ModelTriangles);
        string side = $"{3 * bench.Sizes.Side}";
        string picture = bench.NewFile("threads.hdr");
        double Run(string threads) =>
            bench.Sunlit.Run("-threads", threads, "-resolution", side, side, "-aa", "1", "2", "-o", picture, scene);

        // In turns, so that a slow spell of the machine falls on both.
        (double One, double Two)[] runs = [.. Enumerable.Range(0, bench.Sizes.Repeats).Select(_ => (Run("1"), Run("2")))];
        double one = Spread.Of(runs.Select(run => run.One)).Median;
        double two = Spread.Of(runs.Select(run => run.Two)).Median;
        table.Add("two threads against one", Target.AtLeast(1.8), one / two, $"{Figures.Seconds(two)} against {Figures.Seconds(one)}");
    }
}
