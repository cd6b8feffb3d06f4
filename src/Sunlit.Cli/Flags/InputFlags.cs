using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;

namespace Sunlit.Cli.Flags;

/// <summary>How a scene is read. Every command that reads one has these.</summary>
internal static class InputFlags
{
    public const string Title = "Reading the scene";

    /// <summary>What <c>-frame</c> decides.</summary>
    public const string TheFrames = "the frames";

    public static FlagGroup For(Job job) => new(
        Title,
        new Flag("--keep-going", "Warns of missing files instead of stopping; a missing texture leaves the plain colour.",
            () => KeepGoing(job)),
        new Flag("--allow-code", "Runs code that the scene embeds or includes. It can do whatever you can.",
            () => job.Input.Options = job.Input.Options with { AllowCode = true }),
        new Flag("-frame", "N", "The frame of an animated scene; 1 by default.",
            values => job.Input.Options = job.Input.Options with { Frame = values.Whole(0) }) { Decides = TheFrames });

    private static void KeepGoing(Job job)
    {
        job.Input.Options = job.Input.Options with { KeepGoing = true };
        job.Settings = job.Settings with { KeepGoing = true };
    }
}
