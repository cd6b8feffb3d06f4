using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Studio;

/// <summary>Puts the sky that the user chose in place of a scene's own.</summary>
internal static class Surroundings
{
    public const string Studio = "studio";

    /// <summary>The name of a built-in sky in a scene. Its lamps stand as they do because of where the camera is.</summary>
    public const string BuiltInName = "studio.light";

    public static string[] Names => [Studio, "daylight", "white", "none"];

    /// <param name="usual">The sky if none is chosen. Null leaves the scene its own.</param>
    public static Scene Apply(Scene scene, string? usual, Vec3 up, string path, SceneLoad load)
    {
        StudioOptions options = load.Options.Studio;
        if ((options.Sky ?? usual) is { } name)
        {
            scene = scene with { Lights = scene.Lights.RemoveAll(IsOfTheSky) };
            if (Create(name, scene, up, load) is { } sky)
                scene = scene with { Lights = scene.Lights.Add(sky) };
        }
        if (options is { SkyTurn: null, SkyStrength: null })
            return scene;
        if (!scene.Lights.Any(light => light is SkyLight))
            load.Log.Warning("--sky-turn and --sky-strength change nothing without --sky or a sky light", new SourceLocation(path));
        float strength = options.SkyStrength ?? 1f;
        Transform turn = Transform.Rotation(Vec3.UnitY, options.SkyTurn ?? 0f);
        Vec3 zenith = scene.Lights.OfType<SkyLight>().LastOrDefault()?.Orientation.Y ?? up;
        Light Turned(Light light) => light is DistantLight sun
            ? sun with { Direction = Transform.Rotation(zenith, options.SkyTurn ?? 0f).Vector(sun.Direction) }
            : (SkyLight)light with { Orientation = ((SkyLight)light).Orientation * turn };
        Light Adjust(Light light) =>
            light is SkyLight or DistantLight { IsSunOfSky: true } ? LightColors.Times(Turned(light), strength) : light;
        return scene with { Lights = [.. scene.Lights.Select(Adjust)] };
    }

    private static bool IsOfTheSky(Light light) => light is SkyLight or ImageLight or SunSkyLight or DistantLight { IsSunOfSky: true };

    /// <summary>A Sunflow scene may have any axis up, and only its camera tells which.</summary>
    public static Vec3 UpOf(Scene scene)
    {
        Vec3 up = scene.Camera?.Up ?? scene.Camera?.Motion.First.Y ?? Vec3.UnitY;
        Vec3[] axes = [Vec3.UnitY, Vec3.UnitZ, Vec3.UnitX, -Vec3.UnitY, -Vec3.UnitZ, -Vec3.UnitX];
        return axes.MaxBy(axis => Vec3.Dot(axis, up));
    }

    /// <summary>Turns y to an axis, and z to the front. For z up it is the turn that Blender gives a glTF file.</summary>
    public static Transform Upright(Vec3 up) => Upright(up, up.X == 0f ? Vec3.UnitX : Vec3.Cross(up, Vec3.UnitZ));

    private static Transform Upright(Vec3 up, Vec3 right) => new(right, up, Vec3.Cross(right, up), Vec3.Zero);

    private static Light? Create(string name, Scene scene, Vec3 up, SceneLoad load)
    {
        Vec3 right = scene.Camera?.Motion.First.X ?? Vec3.Zero;
        right = (right - up * Vec3.Dot(right, up)).NormalizedOr(Upright(up).X);
        var builtIn = new SkyLight { Name = BuiltInName, Orientation = Upright(up, right) };
        return name switch
        {
            Studio => builtIn with { Image = BuiltInSkies.Studio },
            "daylight" => LightColors.With(builtIn with { Image = BuiltInSkies.Daylight }, Rgb.White, BuiltInSkies.DaylightSpectrum),
            "white" => builtIn,
            "none" => null,
            _ => FromFile(name, up, load),
        };
    }

    private static SkyLight? FromFile(string path, Vec3 up, SceneLoad load)
    {
        var location = new SourceLocation(path);
        if (!File.Exists(path))
        {
            string hint = Path.HasExtension(path) ? MainFile.NearestTo(path) : Spelling.HintOrList(path, Names);
            load.Missing("there is no such sky" + hint, location);
            return null;
        }
        load.NoteFile(path);
        return new SkyLight { Name = "sky", Image = new ImageTexture(path), Orientation = Upright(up), Location = location };
    }
}
