using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;

namespace Sunlit.Cli.Flags;

/// <summary>Overrides of the scene's indirect light.</summary>
internal static class LightingFlags
{
    public const string TheEngine = "the GI engine";

    public static FlagGroup For(Job job) => new(
        "Lighting",
        new Flag("-nogi", "Turns global illumination off.", () => SetEngine(job, null)) { Decides = TheEngine },
        new Flag<int>("-pathgi", Whole("N", 0, Limits.Samples), "Uses path tracing, with N samples, for global illumination.",
            samples => SetEngine(job, new PathGi { Samples = samples }))
        { Decides = TheEngine },
        new Flag("-nocaustics", "Turns caustic photons off.", () => job.Input.EditOptions(options => options with { Caustics = null })));

    private static void SetEngine(Job job, GiEngine? engine) => job.Input.EditOptions(options => options with { Gi = engine });
}
