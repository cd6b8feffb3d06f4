using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Classic.Lights;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Lights;

internal sealed class ImageLightCompiler(ImageLight light) : SkyCompiler(light.Image)
{
    // After a bounce, a pixel's many gather rays share the sky's samples between them.
    private const float BounceShare = 1f / 16f;

    public override void AddTo(LightTables tables)
    {
        if (Image is null)
            return;
        PendingImage image = tables.Images.Request(Image);
        SkyData sky = SkyOf(tables.Images, image);

        // Cells run from texel to texel, so the colour at the middle of one is its exact mean.
        static int Cells(int texels, int fewest) => Math.Max(1, texels - 1) * (fewest / Math.Max(1, texels - 1) + 1);
        var reader = new SkyReader(tables.Compilation.Tables, tables.Scene.Texturing);
        int columns = Cells(sky.Image.Width, FewestColumns), rows = Cells(sky.Image.Height, FewestColumns / 2);
        SkyDistribution Distribute() =>
            new(sky.Axes, columns, rows, uv => reader.Sample(sky.Image, uv), favoursZenith: false, tables.Compilation.Workers);
        LightData? dome = !light.Locked ? Dome(tables, (light, image.Key), light.Samples, light.LowSamples * BounceShare, Distribute)
            : light.Samples > 0 ? LockedDome(tables.Compilation, (light, image.Key), Distribute)
            : null;
        tables.Show(sky, dome);
    }

    public override void AddTo(PathLights lights)
    {
        if (Image is null)
            return;
        PendingImage image = lights.Images.Request(Image);
        SkyData sky = SkyOf(lights.Images, image);
        int rows = Math.Max(FewestDrawnRows, Math.Max(sky.Image.Height, sky.Image.Width / 2));
        lights.DrawSky((light, image.Key), sky, new Frame(sky.Axes.U, sky.Axes.W, -sky.Axes.V), rows);
    }

    private SkyData SkyOf(ImageLibrary images, PendingImage image)
    {
        Vec3 center = light.Center.NormalizedOr(-Vec3.UnitZ);
        var about = Frame.About(center, light.Up);
        ImageData texels = images.Resolve(image, isColor: true, Rgb.Grey(0.5f));
        return new SkyData { Kind = SkyKind.Image, Axes = new Frame(center, about.U, about.V), Image = texels };
    }

    private LightData LockedDome(Compilation compilation, object key, Func<SkyDistribution> distribute)
    {
        int count = compilation.ExactSamples(light.Samples), lowCount = compilation.ExactSamples(light.LowSamples);
        DomeSample[][] sets = compilation.Cache.Get<DomeSample[][]>(key, () => distribute() is { IsBlack: false } sky
            ? [sky.Lock(count, 1f / count), sky.Lock(lowCount, (float)light.LowSamples / light.Samples / lowCount)]
            : [[], []]);
        return new LightData
        {
            Kind = LightKind.LockedDome,
            Directions = compilation.Tables.Add(sets[0]),
            BounceDirections = compilation.Tables.Add(sets[1]),
            BounceDoublings = SampleCount.Doublings(Math.Max(lowCount * BounceShare, Math.Min(lowCount, 4))),
        };
    }
}
