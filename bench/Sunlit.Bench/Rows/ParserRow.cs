using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>How fast scene text becomes a checked scene, for long lists of numbers and for many small blocks.</summary>
internal sealed class ParserRow : IRow
{
    public string Name => "parser";

    public void Measure(Workbench bench, ResultTable table)
    {
        void Add(string what, string scene)
        {
            long bytes = new FileInfo(scene).Length;
            double seconds = bench.Sunlit.Profile(scene).Reading;
            string basis = $"{Figures.Megabytes(bytes)} in {Figures.Seconds(seconds)}";
            table.Add($"reading a `.sc` of {what}", new Target(" MB/s"), bytes / Figures.Million / seconds, basis);
        }

        Add("one mesh", bench.Scenes.Mesh(10 * bench.Sizes.Triangles));
        Add("instance blocks", bench.Scenes.Instances(10 * bench.Sizes.Instances));
    }
}
