using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Flags;

/// <summary>How a scene is read. Every command that reads one has these.</summary>
internal static class InputFlags
{
    public const string Title = "Reading the scene";

    public static FlagGroup For(Job job) => new(
        Title,
        new Flag("--keep-going", "Warns of missing files instead of stopping; a missing texture leaves the plain colour.",
            () => KeepGoing(job)),
        new Flag("--allow-code", "Runs code that the scene embeds or includes. It can do whatever you can.",
            () => job.Input.Options = job.Input.Options with { AllowCode = true }),
        new Flag<string[]>("--plugin", Repeated(Text("FILE")),
            "Adds the shaders, filters, GI engines, lenses and shapes of a .cs or .dll file. May be repeated.",
            paths => Array.ForEach(paths, job.Input.Plugins.Add)),
        new Flag<int>("-frame", Whole("N"), "The frame of an animated scene; 1 by default.", frame => SetFrame(job.Input, frame)));

    private static void SetFrame(SceneRequest input, int frame)
    {
        input.Options = input.Options with { Frame = frame };
        input.Frames.NamesOneFrame = true;
    }

    private static void KeepGoing(Job job)
    {
        job.Input.Options = job.Input.Options with { KeepGoing = true };
        job.Settings = job.Settings with { KeepGoing = true };
    }
}
