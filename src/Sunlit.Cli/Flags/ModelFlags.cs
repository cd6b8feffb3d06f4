using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Scenes;

namespace Sunlit.Cli.Flags;

/// <summary>What to take from a model.</summary>
internal static class ModelFlags
{
    public static FlagGroup For(Job job) => new(
        "Models",
        new Flag<string>("--camera", Text("NAME|N"), "One of a glTF model's cameras, counted from 0; none frames it in the studio.",
            camera => Set(job, model => model with { Camera = camera }))
        { Decides = StudioFlags.TheCamera },
        new Flag<string>("--variant", Text("NAME|N"), "One of its sets of materials.",
            variant => Set(job, model => model with { Variant = variant })),
        new Flag<string>("--clip", Text("NAME|N"), "The animation that -frame and -anim play.",
            clip => Set(job, model => model with { Clip = clip })),
        new Flag<string[]>("--hide", Repeated(Text("PATTERN")),
            "Drops the nodes and materials whose names fit, such as 'Floor*'. It may be repeated.",
            patterns => Set(job, model => model with { Hide = [.. patterns] })),
        new Flag<string>("--occlusion-maps", Choice("STATE", "on", "off"),
            "on or off: whether its occlusion maps dim the sky's light, as in a viewer. By default they do only in the studio.",
            state => Set(job, model => model with { OcclusionMaps = state == "on" })));

    private static void Set(Job job, Func<ModelOptions, ModelOptions> change) =>
        job.Input.Options = job.Input.Options with { Model = change(job.Input.Options.Model) };
}
