using Sunlit.Bench.Generated;
using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>A lightmap with a soft shadow and ambient occlusion.</summary>
internal sealed class BakeRow : IRow
{
    public string Name => "bake";

    public void Measure(Workbench bench, ResultTable table)
    {
        int side = bench.Sizes.BakeSide;
        Duel duel = Duel.Run(bench, bench.Scenes.Bake(), "-bake", SceneFolder.BakedInstance, "-resolution", $"{side}", $"{side}");
        table.Add($"a {side} × {side} bake, speed against Sunflow", Target.AtLeast(15), duel.Speed, duel.Times, duel.Fault);
    }
}
