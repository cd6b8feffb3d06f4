using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Registry;

namespace Sunlit.Cli.Flags;

/// <summary>How camera rays are laid over the picture, and how many there are.</summary>
internal static class SamplingFlags
{
    public const string Title = "Sampling";

    private const string TheSampler = "the sampler";

    public static FlagGroup For(Job job)
    {
        SceneRequest input = job.Input;
        string? filter = null;
        Value<int> Level(string name) => Whole(name, QualityLevel.CoarsestLevel, QualityLevel.FinestLevel);
        return new FlagGroup(
            Title,
            new Flag<Sampler>("-sampler", Choice<Sampler>("NAME"), "bucket, multipass, fast or ipr.", sampler => SetSampler(input, sampler))
            { Decides = TheSampler },
            new Flag("-ipr", "The same as -sampler ipr.", () => SetSampler(input, Sampler.Ipr)) { Decides = TheSampler },

            // After the sampler, on which it depends, and before the counts that override it.
            new Flag<Quality>("--quality", Choice<Quality>("LEVEL"),
                "draft, normal or high: a quarter of the scene's samples, all, or four times as many.", level => SetQuality(job, level)),
            new Flag<int[]>("-aa", Ascending(Level("MIN"), Level("MAX")),
                "Anti-aliasing levels from -4 to 5; level k takes 4^k samples a pixel.",
                levels => input.EditOptions(options => options with { AaMin = levels[0], AaMax = levels[1] })),
            new Flag<int>("-samples", Whole("N", 1, Limits.Samples), "Rays at each sample, for depth of field and motion blur.",
                samples => input.EditOptions(options => options with { Samples = samples })),
            new Flag<string>("-filter", Text("NAME").Suggesting(() => BuiltInTypes.FilterNames),
                $"The pixel filter: {string.Join(", ", BuiltInTypes.FilterNames)}.", name => filter = name),
            new Flag("-showaa", "Shows the density of samples in place of the picture.",
                () => input.EditOptions(options => options with { ShowAa = true })),
            new Flag<Action>("--seed", Whole("N").Select(seed => Seeding(input, seed)).Or("frame", () => input.Frames.SeedsByFrame = true),
                "Chooses another pattern of noise; the word frame chooses one for each frame.", apply => apply()))
        {
            // The filter may be a plug-in's, so it is looked up once those are known.
            Then = () => SetFilter(input, filter),
        };
    }

    private static void SetQuality(Job job, Quality quality)
    {
        job.Settings = job.Settings with { Quality = quality };
        job.Input.EditOptions(options => QualityLevel.ScalePasses(QualityLevel.ScaleLevels(options, quality), quality));
    }

    private static void SetSampler(SceneRequest input, Sampler sampler) => input.EditOptions(options => options with { Sampler = sampler });

    private static Action Seeding(SceneRequest input, int seed) => () => input.EditOptions(options => options with { Seed = seed });

    private static void SetFilter(SceneRequest input, string? name)
    {
        if (name is null)
            return;
        SceneRegistry registry = input.Options.Registry ?? new SceneRegistry();
        var kernel = (FilterKernel?)registry.Find(ElementKind.Filter, name)?.Default;
        name = kernel is null ? OneOf(name, [.. registry.FilterNames]) : name;
        input.EditOptions(options => options with { Filter = name, CustomFilter = kernel });
    }
}
