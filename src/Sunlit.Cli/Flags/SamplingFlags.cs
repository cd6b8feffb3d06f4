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
        FlagValues? filter = null;
        return new FlagGroup(
            Title,
            new Flag("-sampler", "NAME", $"{string.Join(", ", RenderOptions.SamplerNames)}.",
                values => SetSampler(input, (Sampler)values.Choice(0, RenderOptions.SamplerNames)))
            { Decides = TheSampler },
            new Flag("-ipr", "The same as -sampler ipr.", () => SetSampler(input, Sampler.Ipr)) { Decides = TheSampler },

            // After the sampler, on which it depends, and before the counts that override it.
            new Flag("--quality", "LEVEL", "draft, normal or high: a quarter of the scene's samples, all, or four times as many.",
                values => SetQuality(job, values)),
            new Flag("-aa", "MIN MAX", "Anti-aliasing levels from -4 to 5; level k takes 4^k samples a pixel.",
                values => SetLevels(input, values)),
            new Flag("-samples", "N", "Rays at each sample, for depth of field and motion blur.",
                values => SetSamples(input, values.Whole(0, 1, Limits.Samples))),
            new Flag("-filter", "NAME", $"The pixel filter: {string.Join(", ", BuiltInTypes.FilterNames)}.", values => filter = values),
            new Flag("-showaa", "Shows the density of samples in place of the picture.",
                () => input.EditOptions(options => options with { ShowAa = true })),
            new Flag("--seed", "N", "Chooses another pattern of noise; the word frame chooses one for each frame.",
                values => SetSeed(input, values)))
        {
            // The filter may be a plug-in's, so it is looked up once those are known.
            Then = () => SetFilter(input, filter),
        };
    }

    private static void SetQuality(Job job, FlagValues values)
    {
        Quality[] qualities = [Quality.Draft, Quality.Normal, Quality.High];
        Quality quality = qualities[values.Choice(0, "draft", "normal", "high")];
        job.Settings = job.Settings with { Quality = quality };
        job.Input.EditOptions(options => QualityLevel.ScalePasses(QualityLevel.ScaleLevels(options, quality), quality));
    }

    private static void SetLevels(SceneRequest input, FlagValues values)
    {
        int coarsest = values.Whole(0, QualityLevel.CoarsestLevel, QualityLevel.FinestLevel);
        int finest = values.Whole(1, coarsest, QualityLevel.FinestLevel);
        input.EditOptions(options => options with { AaMin = coarsest, AaMax = finest });
    }

    private static void SetSamples(SceneRequest input, int samples) => input.EditOptions(options => options with { Samples = samples });

    private static void SetSampler(SceneRequest input, Sampler sampler) => input.EditOptions(options => options with { Sampler = sampler });

    private static void SetSeed(SceneRequest input, FlagValues values)
    {
        if (char.IsLetter(values[0][0]))
        {
            input.Frames.SeedsByFrame = values[0].Equals("frame", StringComparison.OrdinalIgnoreCase)
                ? true
                : throw values.Wrong($"N must be a whole number or the word frame, not '{values[0]}'");
            return;
        }
        int seed = values.Whole(0);
        input.EditOptions(options => options with { Seed = seed });
    }

    private static void SetFilter(SceneRequest input, FlagValues? values)
    {
        if (values is null)
            return;
        string name = values[0];
        SceneRegistry registry = input.Options.Registry ?? new SceneRegistry();
        var kernel = (FilterKernel?)registry.Find(ElementKind.Filter, name)?.Default;
        if (kernel is null)
        {
            string[] names = [.. registry.FilterNames];
            name = names[values.Choice(0, names)];
        }
        input.EditOptions(options => options with { Filter = name, CustomFilter = kernel });
    }
}
