using Sunlit.Cli.Flags;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging.Files;
using Sunlit.Rendering.Benchmarking;

namespace Sunlit.Cli.Commands;

/// <summary><c>sunlit bench [SCENE…]</c>. With no scene it measures the built-in one, and checks its picture.</summary>
internal sealed class BenchCommand(Session session) : Verb
{
    private const int MostRuns = 10_000;
    private const double UsualPercent = 10;

    private readonly Job job = new(session);
    private int warmUp = 1;
    private int repeats = 5;
    private string? recordPath;
    private string? baselinePath;
    private double? percent;
    private bool raysOnly;

    public override string Operands => "[SCENE...]";

    public override FlagGroup[] DeclareFlags() =>
    [
        new FlagGroup(
            "Measuring",
            new Flag("--warm-up", "N", "Renders of each scene that are not counted; 1 by default.",
                values => warmUp = values.Whole(0, 0, MostRuns)),
            new Flag("--repeats", "N", "Renders that are; 5 by default.", values => repeats = values.Whole(0, 1, MostRuns)),
            new Flag("--json", "FILE", "Writes the record.", values => recordPath = values[0]),
            new Flag("--baseline", "FILE", "Compares with an earlier record; status 4 on a regression.",
                values => baselinePath = values[0]),
            new Flag("--max-regression", "PERCENT", "How much more time or how many more rays are allowed; 10 by default.",
                values => percent = values.Number(0, 0)),
            new Flag("--rays-only", "Fails only on ray counts, which are exact, and not on times.", () => raysOnly = true)),
        .. SharedFlags.Rendering(job),
        .. SharedFlags.Reading(job),
    ];

    public override ExitStatus Run(string[] operands)
    {
        if (baselinePath is null && (percent is not null || raysOnly))
            throw new UsageException($"{(raysOnly ? "--rays-only" : "--max-regression")} needs a --baseline to compare with");
        if (recordPath is not null)
        {
            OutputFile.Check(recordPath);
            OutputRequest.Protect(baselinePath is null ? operands : [.. operands, baselinePath], recordPath);
        }
        BenchmarkRecord? baseline = baselinePath is null ? null : RecordReader.Read(baselinePath);

        using IDisposable? device = DeviceSetup.Open(job);
        var run = new MeasuredRun(job, warmUp, repeats);
        SceneMeasurement[] measured = operands.Length == 0 ? [run.MeasureBuiltIn()] : [.. operands.Distinct().Select(run.Measure)];
        var record = BenchmarkRecord.OfThisProcess(warmUp, repeats, measured);
        if (recordPath is not null)
            OutputFile.Write(recordPath, stream => RecordWriter.Write(stream, record));
        BenchmarkTable.Write(session.Output, record);
        ExitStatus status = run.ReportCheck();
        return baseline is not null && HasRegressed(record, baseline) ? ExitStatus.ComparisonFailed : status;
    }

    private bool HasRegressed(BenchmarkRecord record, BenchmarkRecord baseline)
    {
        double allowed = percent ?? UsualPercent;
        var comparison = BaselineComparison.Of(record, baseline, allowed, raysOnly);
        comparison.Warnings.ForEach(session.Log.Warning);
        session.Output.WriteLine();
        BenchmarkTable.Write(session.Output, comparison);
        int regressions = comparison.Rows.Count(row => row.Verdict == Verdict.Regressed);
        if (regressions > 0)
            session.Log.Error($"{Wording.Count(regressions, "regression")} of more than {Wording.Number(allowed)}%");
        return regressions > 0;
    }
}
