using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Benchmarking;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Flags;

/// <summary>Sunflow's two benchmarks, and the figures of any render.</summary>
internal static class BenchmarkFlags
{
    public static FlagGroup For(Job job) => new(
        "Measuring speed",
        new Flag("-bench", "Renders a built-in scene, checks the picture and prints the times; status 4 if it is wrong.",
            () => Choose(job, BuiltInBenchmarks.Still))
        { Decides = Job.WhatToDo },
        new Flag("-rtbench", "Prints the frames a second on a built-in moving scene.",
            () => Choose(job, BuiltInBenchmarks.Moving))
        { Decides = Job.WhatToDo },
        new Flag<string>("--stats", Text("FILE"), "Writes the time of each phase and the ray counts as JSON.", path => Record(job, path)));

    private static void Choose(Job job, Func<Job, ExitStatus> benchmark)
    {
        job.NeedsScene = false;
        job.Action = (_, _) => benchmark(job);
    }

    private static void Record(Job job, string path)
    {
        OutputFile.Check(path);
        if (job.Output.Paths.Any(picture => OutputRequest.IsSameFile(picture, path)))
            throw new UsageException($"'{path}' is named twice as an output");
        var measured = new List<SceneMeasurement>();
        job.BeforeRender.Add((_, loaded) => OutputRequest.Protect(loaded.Files, path));
        job.AfterRender.Add((loaded, statistics, time) =>
            measured.Add(SceneMeasurement.Of(loaded.Path, [new TimedRender(loaded.Scene.Options, loaded.Time, time, statistics)])));
        job.AfterAll.Add(() =>
            OutputFile.Write(path, stream => RecordWriter.Write(stream, BenchmarkRecord.OfThisProcess(0, 1, measured))));
    }
}
