using System.Diagnostics;
using Sunlit.Bench.Report;
using Sunlit.Bench.Rows;
using Sunlit.Imaging;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Bench;

/// <summary>All the rows, in the table's order.</summary>
internal static class Suite
{
    public static IReadOnlyList<IRow> Rows { get; } =
    [
        new RaceRow(),
        new CyclesRow(),
        new EmittersRow(),
        new NoiseRow(),
        new DenoiseRow(),
        new PathThreadsRow(),
        new EmbreeRow(),
        new ThreadsRow(),
        new StartUpRow(),
        new BigMeshRow(),
        new ScalingRow(),
        new TreesRow(),
        new LightsRow(),
        new MemoryRow(),
        new HugePictureRow(),
        new AnimationRow(),
        new BakeRow(),
        new AtlasRow(),
        new LevelBakeRow(),
        new CanopyRow(),
        new ParserRow(),
        new GpuRow(),
    ];

    /// <summary>One row's failure does not cost the others their figures.</summary>
    /// <returns>False if a row failed or gave a wrong answer. A missed target is only reported.</returns>
    public static bool Run(Workbench bench, Func<IRow, bool> isWanted, TextWriter output)
    {
        var table = new ResultTable(bench.Sizes == Sizes.Quick);
        foreach (IRow row in Rows.Where(isWanted))
        {
            Console.Error.WriteLine($"Measuring {row.Name}");
            long start = Stopwatch.GetTimestamp();
            try
            {
                row.Measure(bench, table);
            }
            catch (NotInstalledException absence)
            {
                table.LeaveOut($"`{row.Name}`: {absence.Message}");
            }
            catch (Exception failure) when (failure is MeasurementException or PictureReadException or SceneException or IOException)
            {
                table.Fail($"`{row.Name}`: {failure.Message}");
            }
            Console.Error.WriteLine($"  took {Stopwatch.GetElapsedTime(start).TotalSeconds:0.0} s");
        }
        string[] unwanted = [.. Rows.Where(row => !isWanted(row)).Select(row => $"`{row.Name}`")];
        if (unwanted.Length > 0)
            table.LeaveOut($"{string.Join(", ", unwanted)}: not asked for");
        table.Write(output);
        return !table.HasFailures;
    }
}
