using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>Sorts a scene's lights into the sky, distant lights and emitters. A light with a surface is found by that.</summary>
internal sealed class LightCompiler(Compilation compilation, ImageLibrary images, TextureTables texturing)
{
    // A sky that is a formula, or is laid out as Sunflow's are, is drawn into a map of at least this height.
    private const int DrawnHeight = 256;

    public EmitterCompiler Emitters { get; } = new();

    public List<DistantData> Distants { get; } = [];

    public TableOwners Owners { get; } = new();

    public SkyMap Sky { get; private set; }

    public void Add(Light light)
    {
        switch (light)
        {
            case PointLight point:
                Emitters.AddPoint(point.Center, point.Power / (4f * Scalar.Pi), point.Range);
                break;
            case SpotLight spot:
                float outer = MathF.Cos(Scalar.Radians(spot.OuterAngle)), inner = MathF.Cos(Scalar.Radians(spot.InnerAngle));
                Emitters.AddPoint(spot.Center, spot.Intensity, spot.Range, spot.Direction.NormalizedOr(-Vec3.UnitZ), inner, outer);
                break;
            case DistantLight sun:
                Distants.Add(Towards(-sun.Direction, sun.Irradiance));
                break;
            case DirectionalLight { Radius: > 0f } beam:
                Distants.Add(Towards(-beam.Direction, beam.Radiance) with { Source = beam.Source, BeamRadius = beam.Radius });
                break;
            case SunSkyLight daylight:
                AddDaylight(daylight);
                break;
            case ImageLight { Image: { } image } dome:
                AddImage(dome, image);
                break;
            case SkyLight sky:
                AddSky(sky);
                break;
            case Luminaire fitting:
                Distants.Add(new DistantData { Plugin = compilation.AddPlugin(new LuminaireLight(fitting)) + 1 });
                break;
            case CustomLight { Glow: null }:
                Distants.Add(new DistantData { Plugin = compilation.AddPlugin(light) + 1 });
                break;
            case SphereLight or MeshLight or CornellBoxLight or CustomLight or DirectionalLight or ImageLight:
                break;
            default:
                throw new SceneException($"a light of type {light.GetType().Name} cannot be rendered", light.Location);
        }

        Owners.Distants.AddRange(Enumerable.Repeat(light, Distants.Count - Owners.Distants.Count));
        Owners.Points.AddRange(Enumerable.Repeat(light, Emitters.Count - Owners.Points.Count));
    }

    private static DistantData Towards(Vec3 direction, Rgb irradiance) =>
        new() { Axes = Frame.About(direction.NormalizedOr(Vec3.UnitZ)), Irradiance = irradiance };

    private void AddDaylight(SunSkyLight light)
    {
        var axes = Frame.About(light.Up.NormalizedOr(Vec3.UnitZ), light.East);
        Vec3 towardsSun = light.SunDirection.NormalizedOr(axes.W);
        double sunAngle = Math.Acos(Math.Clamp(Vec3.Dot(towardsSun, axes.W), -1, 1));
        if (sunAngle < Math.PI / 2)
            Distants.Add(Towards(towardsSun, Sunlight.Irradiance(sunAngle, light.Turbidity)));
        var sky = new SkyData
        {
            Kind = SkyKind.Daylight,
            Axes = axes,
            Color = light.GroundColor,
            TowardsSun = towardsSun,
            ExtendsBelowHorizon = light.ExtendSky ? 1 : 0,
            Profile = compilation.Tables.Add(Daylight.Profile(sunAngle, light.Turbidity)),
        };
        Draw(light, sky, new Frame(axes.V, axes.W, axes.U), 2 * DrawnHeight);
    }

    private void AddImage(ImageLight light, ImageTexture texture)
    {
        Vec3 center = light.Center.NormalizedOr(-Vec3.UnitZ);
        var about = Frame.About(center, light.Up);
        PendingImage pending = images.Request(texture);
        ImageData image = images.Resolve(pending, isColor: true, Rgb.Grey(0.5f));
        var sky = new SkyData { Kind = SkyKind.Image, Axes = new Frame(center, about.U, about.V), Image = image };
        Draw((light, pending.Key), sky, new Frame(center, about.V, -about.U),
            Math.Max(DrawnHeight, Math.Max(image.Height, image.Width / 2)));
    }

    private void Draw(object key, SkyData sky, Frame axes, int height)
    {
        var reader = new SkyReader(compilation.Tables, texturing);
        Row[] texels = compilation.Cache.Get(key, () =>
        {
            var drawn = new Row[2 * height * height];
            compilation.Workers.For(height, y =>
            {
                (float sine, float up) = float.SinCosPi((y + 0.5f) / height);
                for (int x = 0; x < 2 * height; x++)
                {
                    (float side, float ahead) = float.SinCosPi((x + 0.5f) / height - 1f);
                    Rgb color = reader.Radiance(sky, axes.ToWorld(new Vec3(ahead * sine, up, side * sine)));
                    drawn[2 * y * height + x] = new Row(Math.Max(color.R, 0f), Math.Max(color.G, 0f), Math.Max(color.B, 0f), 1f);
                }
            });
            return drawn;
        });
        Show(key,
            new SkyMap { Texels = compilation.Tables.Add(texels), Width = 2 * height, Height = height, Scale = Rgb.White, Axes = axes });
    }

    private void AddSky(SkyLight light)
    {
        Transform turn = light.Orientation;
        var axes = new Frame(turn.X.Normalized(), turn.Y.Normalized(), turn.Z.Normalized());
        var sky = new SkyMap { Width = 1, Height = 1, Scale = light.Scale, Axes = axes };
        if (light.Image is null)
        {
            Show(light, sky with { Texels = compilation.Tables.Add([new Row(Rgb.White, 1f)]) });
            return;
        }

        PendingImage pending = images.Request(light.Image);
        ImageData image = images.Resolve(pending, isColor: true, Rgb.Grey(0.5f));
        Table<Row> texels = image.Floats.Length > 0
            ? new Table<Row>(image.Floats.Id, image.Floats.Length)
            : compilation.Tables.Add(compilation.Cache.Get(pending.Key, () => Decode(compilation.Tables.Read(image.Bytes))));
        Show(pending.Key, sky with { Texels = texels, Width = image.Width, Height = image.Height });
    }

    private static Row[] Decode(ReadOnlySpan<uint> bytes)
    {
        ReadOnlySpan<float> levels = ImageLibrary.ByteLevels().AsSpan(ImageData.ColorLevels);
        var texels = new Row[bytes.Length];
        for (int index = 0; index < texels.Length; index++)
            texels[index] = new Row(levels[(byte)bytes[index]], levels[(byte)(bytes[index] >> 8)], levels[(byte)(bytes[index] >> 16)], 1f);
        return texels;
    }

    private void Show(object key, SkyMap sky)
    {
        if (Sky.Texels.Length > 0)
            compilation.Warn("the physical engine has room for one sky, and takes the scene's last");

        TableStore tables = compilation.Tables;
        bool samplesAll = (compilation.Settings.PathOptions & PathOptions.OnlyLightSamples) != 0;
        SkyLottery?[] lottery = compilation.Cache.Get<SkyLottery?[]>(
            (key, (object)sky.Axes, samplesAll),
            () => [SkyMapBuilder.Build(tables.Read(sky.Texels), sky.Width, sky.Height, sky.Axes, samplesAll, compilation.Workers)]);
        Sky = lottery[0] is not { } drawn ? sky : sky with
        {
            Nodes = tables.Add(drawn.Nodes),
            Cells = tables.Add(drawn.Cells),
            Winners = tables.Add(drawn.Winners),
            Densities = tables.Add<uint>(drawn.Densities, 0, drawn.Densities.Length),
        };
    }
}
