using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Rendering;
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
        new Flag<float>("--noise", Number("X", 1e-4f, 1), "Samples each part of the picture until its error is under X; try 0.02.",
            noise => Set(job, "--noise", engine => engine with { Noise = noise })),
        new Flag<float>(
            "--time", Number("SECONDS", 0.001f, 1e6f), "Gives the best picture by then, with either engine; in a batch, of each frame.",
            seconds => job.Settings = job.Settings with { TimeLimit = TimeSpan.FromSeconds(seconds) }),
        new Flag<int>("--bounces", Whole("N", 0, Limits.TraceDepth), "Scatterings after the first; 12 by default, and 0 is direct light.",
            bounces => Set(job, "--bounces", engine => engine with { Bounces = bounces })),
        new Flag<float>("--clamp", Number("X", 0).Or("off", 0),
            "The most indirect light that one path may add; 10 by default, and off is unbiased.",
            most => Set(job, "--clamp", engine => engine with { Clamp = most })),
        new Flag<Denoiser>("--denoise", Choice<Denoiser>("NAME"),
            "For either engine: builtin, oidn (Intel's Open Image Denoise), auto (that if it is installed) or off. "
            + "A bare model has auto by default.", denoiser => job.Settings = job.Settings with { Denoiser = denoiser }));

    private static void Set(Job job, string flag, Func<PhysicalGi, PhysicalGi> change) => job.Input.EditOptions(options => options with
    {
        Gi = change(options.Gi as PhysicalGi ?? throw new UsageException($"{flag} is a setting of the physical engine; add --physical")),
    });
}
