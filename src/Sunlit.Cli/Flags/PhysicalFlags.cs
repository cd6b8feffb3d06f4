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
        { Decides = LightingFlags.TheEngine },
        new Flag<int>("--spp", Whole("N", 1, MostPaths), "Exactly N paths in each pixel.",
            paths => Set(job, "--spp", engine => engine with { Samples = paths, HasExactSamples = true })),
        new Flag<int>("--bounces", Whole("N", 0, Limits.TraceDepth), "Scatterings after the first; 12 by default, and 0 is direct light.",
            bounces => Set(job, "--bounces", engine => engine with { Bounces = bounces })),
        new Flag<float>("--clamp", Number("X", 0).Or("off", 0),
            "The most indirect light that one path may add; 10 by default, and off is unbiased.",
            most => Set(job, "--clamp", engine => engine with { Clamp = most })),
        new Flag<string>("--denoise", Choice("NAME", "off"), "off.", _ => { }));

    private static void Set(Job job, string flag, Func<PhysicalGi, PhysicalGi> change) => job.Input.EditOptions(options => options with
    {
        Gi = change(options.Gi as PhysicalGi ?? throw new UsageException($"{flag} is a setting of the physical engine; add --physical")),
    });
}
