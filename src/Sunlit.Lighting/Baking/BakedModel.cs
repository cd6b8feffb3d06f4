using System.Numerics;
using System.Runtime.InteropServices;
using Sunlit.Imaging;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Formats.Png;
using Sunlit.Lighting.Export;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;

namespace Sunlit.Lighting.Baking;

/// <summary>Writes the whole scene as a GLB file, with its maps on it.</summary>
internal static class BakedModel
{
    /// <summary>So many of a lighting map's texels may clip in its 8 bits, so that a few glints do not push the rest into bands.</summary>
    private const double ClippedShare = 0.001;

    /// <summary>Null for a pass that glTF has no place for.</summary>
    public static BakedUse? UseOf(BakePass pass) => pass switch
    {
        BakePass.Combined => BakedUse.Combined,
        BakePass.Occlusion => BakedUse.Occlusion,
        BakePass.Lighting or BakePass.Direct or BakePass.Indirect => BakedUse.Lighting,
        _ => null,
    };

    /// <param name="display">How light becomes the colours of a combined map.</param>
    public static BakedMap Encode(Picture picture, BakePass pass, OutputOptions display)
    {
        BakedUse use = UseOf(pass) ?? throw new InvalidOperationException($"A model has no place for the {pass} pass.");
        float intensity = use == BakedUse.Lighting ? Brightest(picture) : 1f;
        var encoder =
            new DisplayEncoder(use == BakedUse.Combined ? display : new() { IsData = use == BakedUse.Occlusion }, straightAlpha: false);
        var texels = new uint[picture.Pixels.Length];
        for (int y = 0; y < picture.Height; y++)
        {
            Vector4[] row = Array.ConvertAll(picture.Row(y).ToArray(), pixel => (pixel / intensity) with { W = 1f });
            encoder.ToBytes(row, 0, y, MemoryMarshal.AsBytes(texels.AsSpan(y * picture.Width, picture.Width)));
        }
        return new BakedMap(use, PngEncoder.Encode(picture.Width, picture.Height, texels)) { Intensity = intensity };
    }

    /// <param name="maps">One for each of the plan's.</param>
    public static void Write(Stream stream, BakePlan plan, BakePass pass, IReadOnlyList<BakedMap> maps, Action<Diagnostic> report)
    {
        Dictionary<int, BakedSurface> surfaces = [];
        for (int map = 0; map < maps.Count; map++)
        {
            foreach (BakeTarget target in plan.Maps[map])
                surfaces[target.Index] = new BakedSurface(target.Triangles, CornerUvs(target), maps[map]);
        }

        // A viewer must not add again what a map holds. Lights with a surface stay, since there they only glow.
        bool IsBaked(Light light) => light switch
        {
            SkyLight or ImageLight or SunSkyLight => pass is not (BakePass.Occlusion or BakePass.Indirect),
            PointLight or SpotLight or DistantLight or DirectionalLight => pass is BakePass.Lighting or BakePass.Direct,
            _ => false,
        };
        Scene scene = plan.Scene with { Lights = plan.Scene.Lights.RemoveAll(IsBaked) };
        SceneExport.WriteGlb(stream, scene, report, surfaces);
    }

    public static Vec2[] CornerUvs(BakeTarget target) => [.. Enumerable.Range(0, target.Mesh.Triangles.Length).Select(target.Mesh.UvAt)];

    private static float Brightest(Picture picture)
    {
        float[] levels = Array.ConvertAll(picture.Pixels.ToArray(), pixel => Math.Max(pixel.X, Math.Max(pixel.Y, pixel.Z)));
        Array.Sort(levels);
        return levels[(int)((1 - ClippedShare) * (levels.Length - 1))] is > 0f and < float.MaxValue and var level ? level : 1f;
    }
}
