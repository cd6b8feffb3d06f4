using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Studio;

/// <summary>Puts the sky that the user chose in place of a scene's own.</summary>
internal static class Surroundings
{
    public const string None = "none";

    public static Scene Replace(Scene scene, string sky, Vec3 up)
    {
        scene = scene with { Lights = scene.Lights.RemoveAll(light => light is SkyLight or ImageLight or SunSkyLight) };
        if (sky == None)
            return scene;
        var light = new SkyLight { Name = "sky", Image = new ImageTexture(sky), Orientation = Upright(up), Location = new SourceLocation(sky) };
        return scene with { Lights = scene.Lights.Add(light) };
    }

    /// <summary>A Sunflow scene may have any axis up, and only its camera tells which.</summary>
    public static Vec3 UpOf(Scene scene)
    {
        Vec3 up = scene.Camera?.Up ?? Vec3.UnitY;
        Vec3[] axes = [Vec3.UnitY, Vec3.UnitZ, Vec3.UnitX, -Vec3.UnitY, -Vec3.UnitZ, -Vec3.UnitX];
        return axes.MaxBy(axis => Vec3.Dot(axis, up));
    }

    /// <summary>Turns y to an axis. For z it is the turn that Blender gives a glTF file.</summary>
    private static Transform Upright(Vec3 up)
    {
        Vec3 right = up.X == 0f ? Vec3.UnitX : Vec3.Cross(up, Vec3.UnitZ);
        return new Transform(right, up, Vec3.Cross(right, up), Vec3.Zero);
    }
}
