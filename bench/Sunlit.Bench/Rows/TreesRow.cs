using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>Scenes whose boxes overlap badly: long thin triangles, and instances that move far.</summary>
internal sealed class TreesRow : IRow
{
    public string Name => "trees";

    public void Measure(Workbench bench, ResultTable table)
    {
        void Add(string measure, string plain, string hard)
        {
            double Seconds(string scene) => bench.Sunlit.MedianSeconds("-o", bench.NewFile("trees.png"), scene);
            double before = Seconds(plain), after = Seconds(hard);
            table.Add(measure, new Target(Target.Times), after / before, $"{Figures.Seconds(before)} → {Figures.Seconds(after)}");
        }

        int few = bench.Sizes.Triangles / 200, many = 10 * few, movers = bench.Sizes.Instances / 10;
        string Needles(int count, bool areParallel) => bench.Scenes.Needles(count, areParallel);
        Add($"{few:N0} → {many:N0} long thin triangles along one diagonal, time", Needles(few, true), Needles(many, true));
        Add("the same, lying any way", Needles(few, false), Needles(many, false));
        Add($"{movers:N0} instances at rest → moving far, time", bench.Scenes.Swarm(movers, 0f), bench.Scenes.Swarm(movers, 0.5f));
    }
}
