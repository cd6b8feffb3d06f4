using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>A picture far larger than the memory that it may use.</summary>
internal sealed class HugePictureRow : IRow
{
    public string Name => "huge-exr";

    public void Measure(Workbench bench, ResultTable table)
    {
        int side = bench.Sizes.HugeSide;
        string picture = bench.NewFile("huge.exr");
        Profile profile = bench.Sunlit.Profile(1, "-resolution", $"{side}", $"{side}", "-o", picture, bench.Scenes.Sphere());
        table.Add(
            $"peak memory for a {side:N0} × {side:N0} EXR",
            Target.AtMost(500, " MB"),
            profile.PeakMemory / Figures.Million,
            $"a file of {Figures.Megabytes(new FileInfo(picture).Length)} in {Figures.Seconds(profile.Rendering)}");
    }
}
