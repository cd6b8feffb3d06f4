using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Benchmarking;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit bench [SCENE…]</c>. With no scene it measures the built-in one, and checks its picture.</summary>
internal sealed class BenchCommand(Session session)
    : Verb("bench", "[SCENE...]", "Measures renders, and compares them with a baseline.", session)
{
    private const int MostRuns = 10_000;
    private const double UsualPercent = 10;

    private readonly Job _job = new(session);
    private int _warmUp = 1;
    private int _repeats = 5;
    private string? _recordPath;
    private string? _baselinePath;
    private double? _percent;
    private bool _raysOnly;

    protected override IEnumerable<FlagGroup> DeclareFlags() =>
    [
        new FlagGroup(
            "Measuring",
            new Flag<int>("--warm-up", Whole("N", 0, MostRuns), "Renders of each scene that are not counted; 1 by default.",
                count => _warmUp = count),
            new Flag<int>("--repeats", Whole("N", 1, MostRuns), "Renders that are; 5 by default.", count => _repeats = count),
            new Flag<string>("--json", Text("FILE"), "Writes the record.", path => _recordPath = path),
            new Flag<string>("--baseline", Text("FILE"), "Compares with an earlier record; status 4 on a regression.",
                path => _baselinePath = path),
            new Flag<float>("--max-regression", Number("PERCENT", 0),
                "How much more time or how many more rays are allowed; 10 by default.", percent => _percent = percent),
            new Flag("--rays-only", "Fails only on ray counts, which are exact, and not on times.", () => _raysOnly = true)),
        .. SharedFlags.Rendering(_job),
        .. SharedFlags.Reading(_job),
    ];

    protected override ExitStatus Run(string[] operands)
    {
        if (_baselinePath is null && (_percent is not null || _raysOnly))
            throw new UsageException($"{(_raysOnly ? "--rays-only" : "--max-regression")} needs a --baseline to compare with");
        if (_recordPath is not null)
        {
            OutputFile.Check(_recordPath);
            OutputRequest.Protect(_baselinePath is null ? operands : [.. operands, _baselinePath], _recordPath);
        }
        BenchmarkRecord? baseline = _baselinePath is null ? null : RecordReader.Read(_baselinePath);

        using IDisposable? device = DeviceSetup.Open(_job);
        var run = new MeasuredRun(_job, _warmUp, _repeats);
        SceneMeasurement[] measured = operands.Length == 0 ? [run.MeasureBuiltIn()] : [.. operands.Distinct().Select(run.Measure)];
        var record = BenchmarkRecord.OfThisProcess(_warmUp, _repeats, measured);
        if (_recordPath is not null)
            OutputFile.Write(_recordPath, stream => RecordWriter.Write(stream, record));
        BenchmarkTable.Write(Session.Output, record);
        ExitStatus status = run.ReportCheck();
        return baseline is not null && HasRegressed(record, baseline) ? ExitStatus.ComparisonFailed : status;
    }

    private bool HasRegressed(BenchmarkRecord record, BenchmarkRecord baseline)
    {
        double allowed = _percent ?? UsualPercent;
        var comparison = BaselineComparison.Of(record, baseline, allowed, _raysOnly);
        comparison.Warnings.ForEach(Session.Log.Warning);
        Session.Output.WriteLine();
        BenchmarkTable.Write(Session.Output, comparison);
        int regressions = comparison.Rows.Count(row => row.Verdict == Verdict.Regressed);
        if (regressions > 0)
            Session.Log.Error($"{Wording.Count(regressions, "regression")} of more than {Wording.Number(allowed)}%");
        comparison.Mismatches.ForEach(Session.Log.Error);
        return regressions > 0 || comparison.Mismatches.Count > 0;
    }
}
