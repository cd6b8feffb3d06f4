using Sunlit.Bench.Report;
using Sunlit.Jobs.Benchmarking;

namespace Sunlit.Bench.Rows;

/// <summary>A picture so small that starting the program is all of its cost.</summary>
internal sealed class StartUpRow : IRow
{
    public string Name => "start-up";

    public void Measure(Workbench bench, ResultTable table)
    {
        string scene = bench.Scenes.Sphere();
        string ourPicture = bench.NewFile("sphere.sunlit.png");
        string theirPicture = bench.NewFile("sphere.sunflow.png");
        (double Theirs, double Ours)[] runs =
        [
            .. Enumerable.Range(0, 3 * bench.Sizes.Repeats)
                .Select(_ => (bench.Sunflow.Render(theirPicture, scene), bench.Sunlit.Run("-o", ourPicture, scene))),
        ];
        double ours = Spread.Of(runs.Select(run => run.Ours)).Median;
        double theirs = Spread.Of(runs.Select(run => run.Theirs)).Median;
        Duel duel = Duel.Judge(ours, theirs, ourPicture, theirPicture);
        table.Add("a 32 × 32 picture of one sphere, time against Sunflow's", Target.AtMost(0.6), ours / theirs, duel.Times, duel.Fault);
    }
}
