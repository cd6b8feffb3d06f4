using Sunlit.Jobs.Benchmarking;

namespace Sunlit.Bench.Report;

/// <summary>Collects the rows' results, and writes them as Markdown.</summary>
/// <param name="isQuick">The sizes are not the targets', so no verdict is given.</param>
internal sealed class ResultTable(bool isQuick)
{
    private readonly List<string> _lines = [];
    private readonly List<string> _appendix = [];
    private readonly List<string> _leftOut = [];
    private readonly List<string> _failures = [];

    public bool HasFailures => _failures.Count > 0;

    /// <param name="basis">The measurements that the value comes from.</param>
    /// <param name="fault">Why the value does not count, however good it is.</param>
    public void Add(string measure, Target target, double value, string basis, string? fault = null)
    {
        string verdict = target.IsMetBy(value) switch
        {
            _ when fault is not null => "**does not count**",
            _ when isQuick => "",
            true => "yes",
            false => "**no**",
            null => "",
        };
        _lines.Add(Line(measure, target.ToString(), Figures.Rounded(value) + target.Unit, verdict, basis));
        Console.Error.WriteLine($"  {measure}: {Figures.Rounded(value)}{target.Unit}");
        if (fault is not null)
            Fail($"{measure}: {fault}");
    }

    /// <summary>A table of details, to follow the main one.</summary>
    public void Append(string[] headings, IEnumerable<string[]> rows) =>
        _appendix.AddRange(["", .. Head(headings), .. rows.Select(Line)]);

    public void LeaveOut(string whatAndWhy) => _leftOut.Add(whatAndWhy);

    public void Fail(string whatAndWhy) => _failures.Add(whatAndWhy);

    public void Write(TextWriter output)
    {
        Machine machine = Machine.This();
        output.WriteLine($"Measured on {machine.Processor}: {machine.Processors} processors, {machine.VectorBits}-bit vectors, "
            + $"{machine.System}, {machine.Runtime}.");
        if (isQuick)
            output.WriteLine("This is a quick run, whose sizes are too small to hold against the targets.");
        output.WriteLine();
        foreach (string line in Head("measure", "target", "measured", "met", "from").Concat(_lines).Concat(_appendix))
            output.WriteLine(line);
        WriteList(output, "Left out:", _leftOut);
        WriteList(output, "Failed:", _failures);
    }

    private static string[] Head(params string[] headings) => [Line(headings), Line([.. headings.Select(_ => "---")])];

    private static string Line(params string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |";

    private static void WriteList(TextWriter output, string title, List<string> items)
    {
        if (items.Count == 0)
            return;
        output.WriteLine();
        output.WriteLine(title);
        output.WriteLine();
        foreach (string item in items)
            output.WriteLine($"- {item}");
    }
}
