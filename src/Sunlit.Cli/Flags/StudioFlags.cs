using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Kernels.Maths;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Studio;

namespace Sunlit.Cli.Flags;

/// <summary>The sky of any scene, and the view and floor of a model.</summary>
internal static class StudioFlags
{
    public const string TheCamera = "the camera";

    public static FlagGroup For(Job job) => new(
        "The studio",
        new Flag<string>("--sky", Text("SKY").Suggesting(() => Surroundings.Names),
            "A latitude-longitude picture, or studio, daylight, white or none, in place of the scene's sky.",
            sky => Set(job, studio => studio with { Sky = sky })),
        new Flag<float>("--sky-turn", Degrees("DEGREES"), "Turns the sky counter-clockwise, as seen from above.",
            degrees => Set(job, studio => studio with { SkyTurn = degrees })),
        new Flag<float>("--sky-strength", Number("X", 0, 1e9f), "Multiplies its light.",
            strength => Set(job, studio => studio with { SkyStrength = strength })),
        new Flag<float[]>("--view", Row(Degrees("AZIMUTH"), Number("ELEVATION", -90, 90)),
            "Where a model is seen from, in degrees: 0 0 is its front, 90 0 the side on the right, and 35 20 the default.",
            angles => Set(job, studio => studio with { View = (angles[0], angles[1]) }))
        { Decides = TheCamera },
        new Flag<float>("--fov", Number("DEGREES", 1, 150), "The field of view along the picture's longer side; 30 by default.",
            degrees => Set(job, studio => studio with { FieldOfView = degrees })),
        new Flag<string>("--up", Choice("AXIS", "x", "y", "z"), "x, y or z; by default y, or z for STL.",
            axis => Set(job, studio => studio with { Up = axis == "x" ? Vec3.UnitX : axis == "y" ? Vec3.UnitY : Vec3.UnitZ })),
        new Flag<StudioFloor>("--floor", Choice<StudioFloor>("KIND"), "shadow (the default) shows only the model's shadow; solid; or none.",
            floor => Set(job, studio => studio with { Floor = floor })));

    public static void Set(Job job, Func<StudioOptions, StudioOptions> change) =>
        job.Input.Options = job.Input.Options with { Studio = change(job.Input.Options.Studio) };

    private static Value<float> Degrees(string name) => Number(name, -3600, 3600);
}
