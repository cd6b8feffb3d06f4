using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Classic.Tables;

/// <summary>Compiles the lights that surround the scene: what they look like, and the samples by which they light it.</summary>
internal sealed class SkyCompiler(Compilation compilation, ImageLibrary images, List<LightData> lights)
{
    // After a bounce, a pixel's many gather rays share the sky's samples between them.
    private const float BounceShare = 1f / 16f;

    private const int FewestColumns = 128;

    /// <summary>What is seen under an override: a stand-in if the shader needs no surface, and otherwise the sky itself.</summary>
    public static SkyData Overridden(SkyData sky, in ShaderData shader)
    {
        Rgb? color = shader switch
        {
            { Kind: ShaderKind.Constant or ShaderKind.Occlusion, Primary.Texture: Kernels.Textures.ColorSource.NoTexture } =>
                shader.Primary.Base,
            { Kind: ShaderKind.Diagnostic, View: View.Normals or View.Uvs } => Rgb.Black,
            { Kind: ShaderKind.Diagnostic, View: View.Primitives } => new Rgb(1f, 0f, 0f),
            _ => null,
        };
        return sky.Kind == SkyKind.None || color is null ? sky : sky with { Kind = SkyKind.Plain, Color = color.Value };
    }

    public SkyData Add(SunSkyLight light, in SceneData scene)
    {
        var axes = Frame.About(light.Up.NormalizedOr(Vec3.UnitZ), light.East);
        Vec3 towardsSun = light.SunDirection.NormalizedOr(axes.W);
        double sunAngle = Math.Acos(Math.Clamp(Vec3.Dot(towardsSun, axes.W), -1, 1));
        if (sunAngle < Math.PI / 2)
            lights.Add(new LightData { Kind = LightKind.Sun, First = towardsSun, Color = Sunlight.Irradiance(sunAngle, light.Turbidity) });
        var sky = new SkyData
        {
            Kind = SkyKind.Daylight,
            Axes = axes,
            Color = light.GroundColor,
            TowardsSun = towardsSun,
            ExtendsBelowHorizon = light.ExtendSky ? 1 : 0,
            Profile = compilation.Tables.Add(Daylight.Profile(sunAngle, light.Turbidity)),
        };
        using var worker = new CpuWorker(scene, compilation.Tables);
        Rgb Radiance(Vec2 uv)
        {
            Rgb color = Sky.Radiance(worker.Device, sky, SkyDistribution.Direction(axes, uv));
            return new Rgb(Scalar.Max(color.R, 0f), Scalar.Max(color.G, 0f), Scalar.Max(color.B, 0f));
        }
        AddDome(
            light,
            light.Samples,
            1,
            () => new SkyDistribution(axes, FewestColumns, FewestColumns / 2, Radiance, favoursZenith: true, compilation.Workers),
            scene,
            sky.Profile);
        return sky;
    }

    public SkyData Add(ImageLight light, PendingImage image, in SceneData scene)
    {
        Vec3 center = light.Center.NormalizedOr(-Vec3.UnitZ);
        var about = Frame.About(center, light.Up);
        var sky = new SkyData
        {
            Kind = SkyKind.Image,
            Axes = new Frame(center, about.U, about.V),
            Image = images.Resolve(image, isColor: true, Rgb.Grey(0.5f)),
        };

        // Cells run from texel to texel, so the colour at the middle of one is its exact mean.
        static int Cells(int texels, int fewest) => Math.Max(1, texels - 1) * (fewest / Math.Max(1, texels - 1) + 1);
        using var worker = new CpuWorker(scene, compilation.Tables);
        SkyDistribution Distribute() => new(
            sky.Axes, Cells(sky.Image.Width, FewestColumns), Cells(sky.Image.Height, FewestColumns / 2), uv =>
                sky.Image.Sample(worker.Device, uv), favoursZenith: false, compilation.Workers);
        int lowSamples = light.LowSamples;
        if (light.Locked)
            AddLockedDome((light, image.Key), light.Samples, lowSamples, Distribute);
        else
            AddDome((light, image.Key), light.Samples, lowSamples * BounceShare, Distribute, scene);
        return sky;
    }

    private void AddDome(
        object key, int samples, float bounceSamples, Func<SkyDistribution> distribute, in SceneData scene, Table<Vec3> profile = default)
    {
        samples = compilation.Samples(samples);
        if (samples == 0)
            return;

        int side = TableSide(samples, isSmooth: key is SunSkyLight, scene);
        Vec2 shift = compilation.Settings.ShiftsSkySamples ? Sequence.Point((uint)compilation.Scene.Options.Seed, 0) : default;
        DomeSample[] table = compilation.Cache.Get(
            (key, side, (object)shift), () => distribute() is { IsBlack: false } sky ? sky.Tabulate(side, shift, compilation.Workers) : []);
        if (table.Length == 0)
            return;
        lights.Add(new LightData
        {
            Kind = LightKind.Dome,
            Directions = compilation.Tables.Add(table),
            Profile = profile,
            Radius = side,
            Doublings = SampleCount.Doublings(samples),
            BounceDoublings = SampleCount.Doublings(Math.Min(samples, bounceSamples)),
        });
    }

    /// <summary>
    /// A small table stays in the cache. Many samples, a sky with detail, or a highlight that would show its points need more.
    /// </summary>
    private int TableSide(int samples, bool isSmooth, in SceneData scene)
    {
        float sharpest = 0f;
        foreach (ShaderData shader in compilation.Tables.Read(scene.Shaders))
        {
            float roughness = Math.Min(shader.Parameters.X, shader.Parameters.Y);
            float exponent = shader.Lobe == LobeKind.Ward
                ? 0.5f / (roughness * roughness)
                : shader.Lobe == LobeKind.Phong ? shader.Parameters.X : 0f;
            sharpest = Math.Max(sharpest, exponent);
        }
        return sharpest > 400f || samples > 1024 ? 384 : sharpest > 50f || samples > 64 || !isSmooth ? 128 : 64;
    }

    private void AddLockedDome(object key, int samples, int lowSamples, Func<SkyDistribution> distribute)
    {
        if (samples <= 0)
            return;
        int count = compilation.ExactSamples(samples), lowCount = compilation.ExactSamples(lowSamples);
        DomeSample[][] sets = compilation.Cache.Get<DomeSample[][]>(key, () => distribute() is { IsBlack: false } sky
            ? [sky.Lock(count, 1f / count), sky.Lock(lowCount, (float)lowSamples / samples / lowCount)]
            : [[], []]);
        lights.Add(new LightData
        {
            Kind = LightKind.LockedDome,
            Directions = compilation.Tables.Add(sets[0]),
            BounceDirections = compilation.Tables.Add(sets[1]),
            BounceDoublings = SampleCount.Doublings(Math.Max(lowCount * BounceShare, Math.Min(lowCount, 4))),
        });
    }
}
