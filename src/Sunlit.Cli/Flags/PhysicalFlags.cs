using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;

namespace Sunlit.Cli.Flags;

/// <summary>The path tracer and its settings.</summary>
internal static class PhysicalFlags
{
    private const int MostPaths = 1 << 24;

    public static FlagGroup For(Job job) => new(
        "The physical engine",
        new Flag("--physical", "Uses the physically based path tracer, as a model does by default.",
            () => job.Input.EditOptions(options => options with { Gi = options.Gi as PhysicalGi ?? new PhysicalGi() }))
        { Decides = "the GI engine" },
        new Flag("--spp", "N", "Exactly N paths in each pixel.", values =>
        {
            int paths = values.Whole(0, 1, MostPaths);
            Set(job, "--spp", engine => engine with { Samples = paths, HasExactSamples = true });
        }),
        new Flag("--bounces", "N", "Scatterings after the first; 12 by default, and 0 is direct light.", values =>
        {
            int bounces = values.Whole(0, 0, Limits.TraceDepth);
            Set(job, "--bounces", engine => engine with { Bounces = bounces });
        }),
        new Flag("--clamp", "X", "The most indirect light that one path may add; 10 by default, and off is unbiased.", values =>
        {
            float clamp = values[0] == "off" ? 0 : values.Number(0, 0);
            Set(job, "--clamp", engine => engine with { Clamp = clamp });
        }),
        new Flag("--sky", "SKY", "A latitude-longitude picture, or none, in place of the scene's sky.",
            values => job.Input.Options = job.Input.Options with { Studio = job.Input.Options.Studio with { Sky = values[0] } }),
        new Flag("--denoise", "NAME", "off.", values => values.Choice(0, "off")));

    private static void Set(Job job, string flag, Func<PhysicalGi, PhysicalGi> change) => job.Input.EditOptions(options => options with
    {
        Gi = change(options.Gi as PhysicalGi ?? throw new UsageException($"{flag} is a setting of the physical engine; add --physical")),
    });
}
