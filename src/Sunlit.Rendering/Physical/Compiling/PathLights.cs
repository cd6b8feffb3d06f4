using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Lights;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>Takes what each light has to sample, as the sky, a distant light or an emitter.</summary>
internal sealed class PathLights(Compilation compilation, ImageLibrary images, TextureTables texturing)
{
    public Compilation Compilation => compilation;

    public ImageLibrary Images => images;

    public EmitterCompiler Emitters { get; } = new();

    public List<DistantData> Distants { get; } = [];

    public TableOwners Owners { get; } = new();

    public SkyMap Sky { get; private set; }

    /// <summary>Notes that all that was added since the last call belongs to this light.</summary>
    public void Credit(Light light)
    {
        Owners.Distants.AddRange(Enumerable.Repeat(light, Distants.Count - Owners.Distants.Count));
        Owners.Points.AddRange(Enumerable.Repeat(light, Emitters.Count - Owners.Points.Count));
    }

    /// <param name="radius">Of a beam from <paramref name="source"/>; 0 lights everything.</param>
    public void AddDistant(Vec3 towards, Rgb irradiance, Vec3 source = default, float radius = 0f) => Distants.Add(
        new() { Axes = Frame.About(towards.NormalizedOr(Vec3.UnitZ)), Irradiance = irradiance, Source = source, BeamRadius = radius });

    public void AddPlugin(CustomLight light) => Distants.Add(new DistantData { Plugin = compilation.AddPlugin(light) + 1 });

    /// <summary>Draws one of the classic engine's skies into a map.</summary>
    public void DrawSky(object key, SkyData sky, Frame axes, int height)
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

    public void AddSky(SkyLight light)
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
