using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>Whole renders against Sunflow: of its own examples if they are given, and otherwise of the scenes that Sunlit ships.</summary>
internal sealed class RaceRow : IRow
{
    private static readonly Entry[] Examples =
    [
        new("gumbo_and_teapot", 0.012),
        new("bump_demo", 0.015),
        new("aliens_shiny", 0.012),
        new("bunny_ibl", 0.020),
        new("cornell_box_jensen", 0.050, "-resolution", "400", "300"),
        new("julia", 0.020, "-resolution", "256", "256"),
        new("sphereflake", 0.020, "-resolution", "192", "108"),
        new("shader_examples/Phong001", 0.012),
        new("shader_examples/Glass002", 0.012),
    ];

    public string Name => "race";

    public void Measure(Workbench bench, ResultTable table)
    {
        string folder = bench.Examples is null ? Checkout.PathTo("scenes") : FindExamples(bench.Examples);
        bool isQuick = bench.Sizes == Sizes.Quick;
        List<(string Name, Duel Duel)> results = [];
        foreach (Entry entry in bench.Examples is null ? Shipped(folder) : Examples)
        {
            string[] flags = isQuick ? ["-resolution", $"{bench.Sizes.Side}", $"{bench.Sizes.Side}"] : entry.Flags;
            if (Duel.TryRun(bench, entry.PathIn(folder), flags, isQuick ? 2 * entry.MostShape : entry.MostShape) is { } duel)
            {
                Console.Error.WriteLine($"  {entry.Name}: {duel.Times}");
                results.Add((entry.Name, duel));
            }
            else if (bench.Examples is null)
            {
                table.LeaveOut($"`race`, {entry.Name}.sc: Sunflow cannot render it");
            }
            else
            {
                throw new MeasurementException($"Sunflow made no picture of {entry.Name}.sc");
            }
            if (isQuick && results.Count > 0)
                break;
        }
        if (results.Count > 0)
            Report(table, results, bench.Examples is null ? "the shipped scenes" : "Sunflow's examples");
    }

    private static void Report(ResultTable table, List<(string Name, Duel Duel)> results, string what)
    {
        string[] faults = [.. results.Where(each => each.Duel.Fault is not null).Select(each => $"{each.Name} is {each.Duel.Fault}")];
        double mean = Math.Exp(results.Average(each => Math.Log(each.Duel.Speed)));
        (string slowest, Duel least) = results.MinBy(each => each.Duel.Speed);
        string? fault = faults.Length > 0 ? string.Join("; ", faults) : null;
        table.Add($"speed against Sunflow on {what}, geometric mean", Target.AtLeast(45), mean, $"{results.Count} below", fault);
        table.Add("the least of those", Target.AtLeast(15), least.Speed, slowest, least.Fault);
        table.Append(["scene", "Sunflow", "Sunlit", "speed", "difference in shape", "grain against Sunflow's"], results.Select(Cells));
    }

    private static string[] Cells((string Name, Duel Duel) result) =>
    [
        result.Name,
        Figures.Seconds(result.Duel.Theirs),
        Figures.Seconds(result.Duel.Ours),
        $"{Figures.Rounded(result.Duel.Speed)}×",
        $"{result.Duel.Shape:0.0000}",
        $"{result.Duel.Grain:0.00}×",
    ];

    private static string FindExamples(string given)
    {
        string inner = Path.Combine(given, "scenes");
        string folder = File.Exists(Examples[0].PathIn(inner)) ? inner : given;
        return Array.Find(Examples, entry => !File.Exists(entry.PathIn(folder))) is { } missing
            ? throw new MeasurementException($"'{given}' has no {missing.Name}.sc")
            : folder;
    }

    private static IEnumerable<Entry> Shipped(string folder) =>
        Directory.GetFiles(folder, "*.sc")
            .Order(StringComparer.Ordinal)
            .Select(path => new Entry(Path.GetFileNameWithoutExtension(path), Duel.UsualShape));

    private sealed record Entry(string Name, double MostShape, params string[] Flags)
    {
        public string PathIn(string folder) => Path.Combine(folder, $"{Name}.sc");
    }
}
