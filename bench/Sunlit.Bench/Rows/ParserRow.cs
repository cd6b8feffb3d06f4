using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>How fast scene text becomes a checked scene, for long lists of numbers and for many small blocks.</summary>
internal sealed class ParserRow : IRow
{
    public string Name => "parser";

    public void Measure(Workbench bench, ResultTable table)
    {
        void Add(string what, Target target, string scene)
        {
            long bytes = new FileInfo(scene).Length;
            double seconds = bench.Sunlit.Profile(scene).Reading;
            string basis = $"{Figures.Megabytes(bytes)} in {Figures.Seconds(seconds)}";
            table.Add($"reading a `.sc` of {what}", target, bytes / Figures.Million / seconds, basis);
        }

        Add("one mesh", new Target(" MB/s"), bench.Scenes.Mesh(10 * bench.Sizes.Triangles));
        Add("instance blocks", Target.AtLeast(100, " MB/s"), bench.Scenes.Instances(10 * bench.Sizes.Instances));
    }
}
