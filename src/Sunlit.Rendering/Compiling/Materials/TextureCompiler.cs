using System.Runtime.InteropServices;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Textures;
using SolidTexture = Sunlit.Scenes.Textures.SolidTexture;

namespace Sunlit.Rendering.Compiling.Materials;

internal sealed class TextureCompiler(Compilation compilation, ImageLibrary images)
{
    private readonly List<TextureData> _nodes = [default];
    private readonly Dictionary<Texture, int> _colorNodes = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Texture, int> _dataNodes = new(ReferenceEqualityComparer.Instance);
    private readonly List<(int Node, PendingImage Image, bool IsColor)> _pending = [];

    /// <summary>A wire's width at the eye. By default it is Sunflow's, but at least half a pixel.</summary>
    public static float LineWidth(float given, Scenes.Scene scene) =>
        given > 0f ? given : Math.Max(Scalar.Pi / 8192f, 0.5f * CameraCompiler.PixelAngle(scene));

    /// <param name="isColor">False for what feeds a modifier.</param>
    public ColorSource Add(ColorInput input, bool isColor = true) =>
        input.Texture is { } texture ? new ColorSource(Rgb.Black, Rgb.White, NodeOf(texture, isColor)) : ColorSource.Plain(input.Constant);

    /// <summary>A colour with a share of a texture laid over it.</summary>
    public ColorSource Add(ColorInput under, Texture? over, float blend)
    {
        blend = Scalar.Saturate(blend);
        return over is null || blend == 0f
            ? Add(under)
            : new ColorSource(under.Constant * (1f - blend), Rgb.Grey(blend), NodeOf(over, isColor: true));
    }

    public TextureData[] Finish()
    {
        foreach ((int node, PendingImage image, bool isColor) in _pending)
        {
            ref ImageData data = ref CollectionsMarshal.AsSpan(_nodes)[node].Image;
            data = images.Resolve(image, isColor, isColor ? Rgb.Grey(0.5f) : new Rgb(0.5f, 0.5f, 1f)) with { ReadsAlpha = data.ReadsAlpha };
        }
        return [.. _nodes];
    }

    /// <summary>The size in UV of a texel of the image that a texture ends at. Call it after <see cref="Finish"/>.</summary>
    public Vec2 TexelSize(ColorSource source)
    {
        float repeats = 1f;
        for (; source.Texture != ColorSource.NoTexture; source = _nodes[source.Texture].Inner)
        {
            TextureData node = _nodes[source.Texture];
            if (node.Kind is TextureKind.Placement or TextureKind.Sampled)
                repeats *= Math.Max(1e-6f, Math.Max(node.Map.X.Length, node.Map.Y.Length));
            if (node.Kind is TextureKind.Image or TextureKind.Sampled)
                return new Vec2(1f / node.Image.Width, 1f / node.Image.Height) * (1f / repeats);
        }
        return new Vec2(1f / 1024f, 1f / 1024f);
    }

    private static Transform Placement(PlacedTexture placed) =>
        Transform.Translation(new Vec3(placed.ShiftU, placed.ShiftV, 0f))
        * Transform.Scale(new Vec3(placed.RepeatU, placed.RepeatV, 1f))
        * Transform.Translation(new Vec3(0.5f, 0.5f, 0f))
        * Transform.Rotation(Vec3.UnitZ, placed.Rotation)
        * Transform.Translation(new Vec3(-0.5f, -0.5f, 0f));

    private static TextureData Sampled(SampledTexture texture)
    {
        static Vec3 Flat(Vec2 pair) => new(pair.X, pair.Y, 0f);
        static TextureOptions Edge(TextureWrap wrap, TextureOptions repeat, TextureOptions mirror) =>
            wrap switch { TextureWrap.Repeat => repeat, TextureWrap.Mirror => mirror, _ => TextureOptions.None };
        float Picks(TextureChannel channel) => texture.Channel == channel ? 1f : 0f;
        return new TextureData
        {
            Kind = TextureKind.Sampled,
            Options = Edge(texture.WrapU, TextureOptions.WrapU, TextureOptions.MirrorU)
                | Edge(texture.WrapV, TextureOptions.WrapV, TextureOptions.MirrorV)
                | (texture.Nearest ? TextureOptions.Nearest : 0) | (texture.UvSet == 1 ? TextureOptions.SecondUvs : 0),
            Image = new ImageData { ReadsAlpha = texture.Channel == TextureChannel.Alpha ? 1 : 0 },
            Map = new Transform(Flat(texture.AlongU), Flat(texture.AlongV), Vec3.UnitZ, Flat(texture.Offset)),
            Pick = new Rgb(Picks(TextureChannel.Red), Picks(TextureChannel.Green), Picks(TextureChannel.Blue)),
            Gain = texture.Gain,
            Lift = texture.Lift,
        };
    }

    private int NodeOf(Texture texture, bool isColor)
    {
        Dictionary<Texture, int> known = isColor ? _colorNodes : _dataNodes;
        if (known.TryGetValue(texture, out int number))
            return number;
        TextureData node = Compile(texture, isColor);
        if (texture is SampledTexture sampled)
            _pending.Add((_nodes.Count, images.Request(sampled.Image), sampled.Channel == TextureChannel.Color));
        else if ((texture as ImageTexture ?? (texture as AlphaTexture)?.Image) is { } image)
            _pending.Add((_nodes.Count, images.Request(image), isColor));
        _nodes.Add(node);
        return known[texture] = _nodes.Count - 1;
    }

    private TextureData Compile(Texture texture, bool isColor) => texture switch
    {
        ImageTexture => new TextureData { Kind = TextureKind.Image },
        AlphaTexture => new TextureData { Kind = TextureKind.Image, Image = new ImageData { ReadsAlpha = 1 } },
        SampledTexture sampled => Sampled(sampled),
        PlacedTexture placed => new TextureData
        {
            Kind = TextureKind.Placement,
            Options = (placed.WrapU ? TextureOptions.WrapU : 0) | (placed.WrapV ? TextureOptions.WrapV : 0),
            Map = Placement(placed),
            Inner = Add(placed.Input, isColor),
            Outer = Add(placed.Outside, isColor),
        },
        WireframeTexture wire => new TextureData
        {
            Kind = TextureKind.Wireframe,
            Options = wire.Patches ? TextureOptions.PatchesOnly : 0,
            Amount = LineWidth(wire.Width, compilation.Scene),
            Inner = Add(wire.Fill, isColor),
            Outer = Add(wire.Line, isColor),
        },
        SolidTexture solid => new TextureData
        {
            Kind = solid.Map.IsEmpty ? TextureKind.Veins : TextureKind.ColorMap,
            Noise = new NoiseField(solid.Function, solid.Size, solid.Scale),
            Stops = compilation.Tables.Add(solid.Map.Select(stop => new MapStop(stop.Color, stop.Position)).ToArray()),
            Inner = ColorSource.Plain(solid.Fill),
            Outer = ColorSource.Plain(solid.Veins),
        },
        ProjectedTexture projected => new TextureData
        {
            Kind = projected.Projection switch
            {
                Projection.Cylindrical => TextureKind.Cylindrical,
                Projection.Spherical => TextureKind.Spherical,
                Projection.Triplanar => TextureKind.Triplanar,
                _ => TextureKind.Planar,
            },
            Options = projected.Space == ProjectionSpace.World ? TextureOptions.InWorldSpace : 0,
            Map = projected.Placement.TryInvert(out Transform inverse) ? inverse : Transform.Identity,
            Amount = projected.Sharpness,
            Inner = Add(projected.Input, isColor),
        },
        CustomTexture => new TextureData { Kind = TextureKind.Plugin, Number = compilation.AddPlugin(texture) },
        _ => throw new SceneException($"a texture of type {texture.GetType().Name} cannot be rendered", texture.Location),
    };
}
