using Sunlit.Bench.Generated;
using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>Peak resident memory for each triangle and instance, in the largest scenes.</summary>
internal sealed class MemoryRow : IRow
{
    public string Name => "memory";

    public void Measure(Workbench bench, ResultTable table)
    {
        long empty = bench.Sunlit.Profile(bench.Scenes.Sphere()).PeakMemory;
        void Add(string what, double most, Profile profile, int count) => table.Add(
            $"peak memory {what}",
            Target.AtMost(most, " bytes"),
            (double)profile.PeakMemory / count,
            $"{Figures.Megabytes(profile.PeakMemory)} for {count:N0}; "
                + $"{(profile.PeakMemory - empty) / count} bytes each less an empty render's {Figures.Megabytes(empty)}");

        string mesh = bench.Scenes.Mesh(10 * bench.Sizes.Triangles);
        int triangles = new Coral(10 * bench.Sizes.Triangles).TriangleCount;
        int instances = 10 * bench.Sizes.Instances;
        Add("a triangle", 160, bench.Sunlit.Profile(mesh), triangles);
        Add("a triangle with `-smallmesh`", 100, bench.Sunlit.Profile(1, "-smallmesh", "-o", bench.NewFile("small.png"), mesh), triangles);
        Add("an instance", 400, bench.Sunlit.Profile(bench.Scenes.Instances(instances)), instances);
    }
}
