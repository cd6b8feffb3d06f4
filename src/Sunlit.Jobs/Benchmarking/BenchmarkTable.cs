using System.Text;
using static System.FormattableString;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>Markdown tables, padded so that they also read well in a terminal.</summary>
internal static class BenchmarkTable
{
    private const int TextColumns = 2;

    public static void Write(TextWriter output, BenchmarkRecord record)
    {
        List<string[]> rows = [["scene", "measure", "median", "spread"]];
        foreach (SceneMeasurement scene in record.Scenes)
        {
            foreach ((string phase, Spread seconds) in scene.Phases)
                rows.Add([scene.Name, phase, Seconds(seconds.Median), Seconds(seconds.Range)]);
            rows.Add([scene.Name, "nearest-hit rays", Count(scene.NearestRays), ""]);
            rows.Add([scene.Name, "shadow rays", Count(scene.ShadowRays), ""]);
        }
        IEnumerable<string> devices = record.Scenes.Select(scene => Invariant($"{scene.Device}, threads: {scene.Threads}")).Distinct();
        output.WriteLine($"Sunlit {record.Program} on {record.Machine.Processor}; device: {string.Join(", ", devices)}.");
        output.WriteLine(Invariant($"Warm-up: {record.WarmUp}, repeats: {record.Repeats}, peak memory: {record.PeakMemory / 1e6:F0} MB."));
        output.WriteLine();
        WriteRows(output, rows);
    }

    public static void Write(TextWriter output, BaselineComparison comparison)
    {
        List<string[]> rows = [["scene", "measure", "baseline", "now", "change", "verdict"]];
        foreach (ComparedFigure row in comparison.Rows)
        {
            Func<double, string> show = row.IsTime ? Seconds : Count;
            string change = double.IsFinite(row.Percent) ? Invariant($"{row.Percent:+0.0;-0.0;0.0}%") : "from 0";
            string verdict = row.Verdict switch { Verdict.Regressed => "**regression**", Verdict.Within => "ok", _ => "" };
            rows.Add([row.Scene, row.Measure, show(row.Before), show(row.Now), change, verdict]);
        }
        WriteRows(output, rows);
    }

    private static string Seconds(double seconds) => Invariant($"{seconds:F3} s");

    private static string Count(double count) => Invariant($"{count:N0}");

    private static void WriteRows(TextWriter output, List<string[]> rows)
    {
        foreach (string[] row in rows)
            row[0] = Escape(row[0]);
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        rows.Insert(1, [.. widths.Select((width, column) => new string('-', width - 1) + (column < TextColumns ? "-" : ":"))]);
        foreach (string[] row in rows)
        {
            IEnumerable<string> cells = row.Select((cell, i) => i < TextColumns ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]));
            output.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    /// <summary>A scene's name stays text: it can neither end its cell nor become a link or a tag.</summary>
    private static string Escape(string name)
    {
        var escaped = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            // An underscore within a word is plain already, and names are full of them.
            bool withinWord = i > 0 && i + 1 < name.Length && char.IsLetterOrDigit(name[i - 1]) && char.IsLetterOrDigit(name[i + 1]);
            if (@"\`*[]<>|&~$@".Contains(name[i], StringComparison.Ordinal) || (name[i] == '_' && !withinWord))
                escaped.Append('\\');
            escaped.Append(char.IsControl(name[i]) ? ' ' : name[i]);
        }
        return escaped.ToString();
    }
}
