using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Batches;

namespace Sunlit.Cli.Flags;

/// <summary>Going on from where a render was stopped.</summary>
internal static class CheckpointFlags
{
    private const float MostSeconds = 1e9f;

    public static FlagGroup For(Job job) => new(
        "Stopping and resuming",
        new Flag("--resume", "Skips the frames and buckets that an earlier run finished, and adds to the paths that it kept.",
            () => job.Resumes = true),
        new Flag<string>("--keep-paths", Choice("WHETHER", "on", "off"),
            "on or off: keeps a finished picture's paths, for --resume with more samples. "
            + "By default only a single picture does, with --resume or if it outlasts --checkpoint-every.",
            word => job.KeepsPaths = word == "on"),
        new Flag<float>("--checkpoint-every", Number("SECONDS", 0, MostSeconds),
            "How often finished buckets are saved; 30 by default, and 0 is after each.",
            seconds => job.CheckpointInterval = TimeSpan.FromSeconds(seconds)))
    {
        Then = () =>
        {
            if (job.Resumes && !job.Output.Paths.Any(Shot.IsFile))
                throw new UsageException("--resume needs an output that is a file, since the checkpoint is kept beside it");
        },
    };
}
