using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>What ten times the triangles or the instances cost.</summary>
internal sealed class ScalingRow : IRow
{
    public string Name => "scaling";

    public void Measure(Workbench bench, ResultTable table)
    {
        Compare(bench, table, "triangles", bench.Sizes.Triangles, bench.Scenes.Mesh);
        Compare(bench, table, "instances", bench.Sizes.Instances, bench.Scenes.Instances);
    }

    private static void Compare(Workbench bench, ResultTable table, string things, int count, Func<int, string> sceneOf)
    {
        Profile small = bench.Sunlit.Profile(sceneOf(count));
        Profile large = bench.Sunlit.Profile(sceneOf(10 * count));
        void Add(string phase, double most, double before, double after) => table.Add(
            $"{count:N0} → {10 * count:N0} {things}, {phase} time",
            Target.AtMost(most),
            after / before,
            $"{Figures.Seconds(before)} → {Figures.Seconds(after)}");

        Add("loading", 12, small.Loading, large.Loading);
        Add("rendering", 2, small.Rendering, large.Rendering);
    }
}
