using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Benchmarking;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit bench [SCENE…]</c>. With no scene it measures the built-in one, and checks its picture.</summary>
internal sealed class BenchCommand(Session session) : Verb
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

    public override string Operands => "[SCENE...]";

    public override FlagGroup[] DeclareFlags() =>
    [
        new FlagGroup(
            "Measuring",
            new Flag("--warm-up", "N", "Renders of each scene that are not counted; 1 by default.",
                values => _warmUp = values.Whole(0, 0, MostRuns)),
            new Flag("--repeats", "N", "Renders that are; 5 by default.", values => _repeats = values.Whole(0, 1, MostRuns)),
            new Flag("--json", "FILE", "Writes the record.", values => _recordPath = values[0]),
            new Flag("--baseline", "FILE", "Compares with an earlier record; status 4 on a regression.",
                values => _baselinePath = values[0]),
            new Flag("--max-regression", "PERCENT", "How much more time or how many more rays are allowed; 10 by default.",
                values => _percent = values.Number(0, 0)),
            new Flag("--rays-only", "Fails only on ray counts, which are exact, and not on times.", () => _raysOnly = true)),
        .. SharedFlags.Rendering(_job),
        .. SharedFlags.Reading(_job),
    ];

    public override ExitStatus Run(string[] operands)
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
        BenchmarkTable.Write(session.Output, record);
        ExitStatus status = run.ReportCheck();
        return baseline is not null && HasRegressed(record, baseline) ? ExitStatus.ComparisonFailed : status;
    }

    private bool HasRegressed(BenchmarkRecord record, BenchmarkRecord baseline)
    {
        double allowed = _percent ?? UsualPercent;
        var comparison = BaselineComparison.Of(record, baseline, allowed, _raysOnly);
        comparison.Warnings.ForEach(session.Log.Warning);
        session.Output.WriteLine();
        BenchmarkTable.Write(session.Output, comparison);
        int regressions = comparison.Rows.Count(row => row.Verdict == Verdict.Regressed);
        if (regressions > 0)
            session.Log.Error($"{Wording.Count(regressions, "regression")} of more than {Wording.Number(allowed)}%");
        return regressions > 0;
    }
}
