using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>A scene whose cost is reading it and building its tree.</summary>
internal sealed class BigMeshRow : IRow
{
    public string Name => "big-mesh";

    public void Measure(Workbench bench, ResultTable table)
    {
        Duel duel = Duel.Run(bench, bench.Scenes.Mesh(bench.Sizes.Triangles));
        string measure = $"a `.sc` of {bench.Sizes.Triangles:N0} triangles from start to picture, speed against Sunflow";
        table.Add(measure, Target.AtLeast(12), duel.Speed, duel.Times, duel.Fault);
    }
}
