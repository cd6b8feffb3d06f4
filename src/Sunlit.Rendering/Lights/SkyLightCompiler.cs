using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

/// <summary>
/// Splits a sky in two, so that neither part sparkles in a highlight: an even part, which the highlight samples along its own lobe,
/// and the sun and lamps that stand out of it, which are sampled where they are.
/// </summary>
internal sealed class SkyLightCompiler(SkyLight light) : SkyCompiler(light.Image)
{
    private const int EvenSamples = 64;
    private const int PeakSamples = 64;
    private const float CeilingOverMean = 4f;
    private const int MostColumns = 2048;

    public override void AddTo(LightTables tables)
    {
        PendingImage? image = Image is null ? null : tables.Images.Request(Image);
        Transform toSky = light.Orientation.TryInvert(out Transform inverse) ? inverse : Transform.Identity;
        var sky = new SkyData
        {
            Kind = SkyKind.Surroundings,
            Color = light.Scale,
            Axes = new Frame(toSky.TransposedVector(Vec3.UnitX), toSky.TransposedVector(Vec3.UnitY), toSky.TransposedVector(Vec3.UnitZ)),
            Image = image is null ? default : tables.Images.Resolve(image, isColor: true, Rgb.Grey(0.5f)),
        };
        var reader = new SkyReader(tables.Compilation.Tables, tables.Scene.Texturing);
        var axes = Frame.About(light.Orientation.Y.NormalizedOr(Vec3.UnitY));
        Rgb Radiance(Vec2 uv) => reader.Radiance(sky, SkyDistribution.Direction(axes, uv));
        float ceiling = Math.Max(CeilingOverMean * Mean(Radiance), 1e-20f);
        Rgb Even(Vec2 uv) => Sky.CutOff(Radiance(uv), ceiling);
        Rgb Peaks(Vec2 uv) => Radiance(uv) is var color ? color - Sky.CutOff(color, ceiling) : default;
        int columns = Math.Clamp(2 * sky.Image.Width, FewestColumns, MostColumns);
        Func<SkyDistribution> Distribution(Func<Vec2, Rgb> part, int across) =>
            () => new SkyDistribution(axes, across, across / 2, part, favoursZenith: false, tables.Compilation.Workers);
        tables.Show(
            sky,
            Dome(tables, (light, image?.Key, "even"), EvenSamples, 1, Distribution(Even, Math.Min(columns, 2 * FewestColumns)), ceiling),
            Dome(tables, (light, image?.Key, "peaks"), PeakSamples, 1, Distribution(Peaks, columns)));
    }

    public override void AddTo(PathLights lights) => lights.AddSky(light);

    /// <summary>Of the largest channel, without the brightest thirtieth of the sky, so that a sun does not sway it.</summary>
    private static float Mean(Func<Vec2, Rgb> radiance)
    {
        const int side = 32;
        float[] levels = new float[side * side];
        for (int index = 0; index < levels.Length; index++)
        {
            float height = (2f * (index / side) + 1f) / side - 1f;
            levels[index] = radiance(new Vec2((index % side + 0.5f) / side, MathF.Acos(height) * Scalar.InversePi)).Largest;
        }
        Array.Sort(levels);
        return levels[..^side].Average();
    }
}
