using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling.Materials;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>
/// Compiles materials' parameters. Sampled images are read in lanes, and Sunflow's textures as the classic engine reads them.
/// </summary>
internal sealed class InputCompiler(ImageLibrary images, TextureCompiler textures)
{
    private readonly List<(SampledTexture Texture, PendingImage Image)> _uses = [];
    private readonly Dictionary<object, List<int>> _numbers = [];

    /// <summary>What the inputs since it was last cleared need of a hit.</summary>
    public Parts Needs { get; set; }

    public static Input Plain(Rgb color) => new(ColorSource.Plain(color), 0, default);

    public static Input Plain(float number) => Plain(Rgb.Grey(number));

    /// <summary>The most that an input reaches, if its texture stays within 1.</summary>
    public static float Ceiling(Input input) => Math.Max(input.Source.Base.Largest, (input.Source.Base + input.Source.Gain).Largest);

    public Input Add(TexturedColor color) =>
        color.Texture is null || color.Factor.IsBlack ? Plain(color.Factor) : Add(Rgb.Black, color.Factor, color.Texture, isColor: true);

    /// <summary>A number from 0 to 1.</summary>
    public Input Add(TexturedNumber share) => share.Texture is null || share.Factor == 0f
        ? Plain(Scalar.Saturate(share.Factor))
        : Add(Rgb.Black, Rgb.Grey(share.Factor), share.Texture, isColor: false);

    /// <summary>For an input that is read before paths are sorted into blocks.</summary>
    public Input AddOneByOne(ColorInput input) => new(textures.Add(input, isColor: false), 0, default);

    /// <summary>The input <c>start + gain·texture</c>.</summary>
    public Input Add(Rgb start, Rgb gain, Texture texture, bool isColor)
    {
        if (texture is BlendedTexture blend)
            return Add(start + gain * blend.Under * (1f - blend.Share), gain * blend.Share, blend.Over, isColor);
        if (texture is not SampledTexture sampled)
            return new Input(new ColorSource(start, gain, textures.Add(texture, isColor).Texture), 0, default);

        Needs |= sampled.UvSet == 0 ? Parts.Uvs : Parts.SecondUvs;
        Channel channel = sampled.Channel switch
        {
            TextureChannel.Color => Channel.Color,
            TextureChannel.Data => Channel.Data,
            TextureChannel.Red => Channel.Red,
            TextureChannel.Green => Channel.Green,
            TextureChannel.Blue => Channel.Blue,
            _ => Channel.Alpha,
        };
        return new Input(
            new ColorSource(start + gain * sampled.Lift, gain * sampled.Gain, ColorSource.NoTexture), NumberOf(sampled), channel);
    }

    /// <summary>Waits for the images.</summary>
    public ImageUse[] Finish()
    {
        var uses = new ImageUse[_uses.Count + 1];
        for (int index = 0; index < _uses.Count; index++)
        {
            (SampledTexture texture, PendingImage pending) = _uses[index];
            ImageData image = images.Resolve(pending, texture.Channel == TextureChannel.Color, Rgb.Grey(0.5f));
            Vec2 InTexels(Vec2 step) => new(step.X * image.Width, -step.Y * image.Height);
            uses[index + 1] = new ImageUse
            {
                Bytes = image.Bytes,
                Floats = new Table<Row>(image.Floats.Id, image.Floats.Length),
                Width = image.Width,
                Height = image.Height,
                UvSet = texture.UvSet,
                AlongU = InTexels(texture.AlongU),
                AlongV = InTexels(texture.AlongV),
                Offset = InTexels(texture.Offset - new Vec2(0f, 1f)),
                WrapU = WrapOf(texture.WrapU),
                WrapV = WrapOf(texture.WrapV),
                Nearest = texture.Nearest ? 1 : 0,
            };
        }

        return uses;
    }

    private static Wrap WrapOf(TextureWrap wrap) =>
        wrap switch { TextureWrap.Clamp => Wrap.Clamp, TextureWrap.Mirror => Wrap.Mirror, _ => Wrap.Repeat };

    private static bool AreLaidAlike(SampledTexture a, SampledTexture b) =>
        (a.UvSet, a.WrapU, a.WrapV, a.Nearest) == (b.UvSet, b.WrapU, b.WrapV, b.Nearest)
        && (a.AlongU, a.AlongV, a.Offset) == (b.AlongU, b.AlongV, b.Offset);

    /// <summary>Channels of one image that are laid alike share a number, and so one look-up.</summary>
    private int NumberOf(SampledTexture texture)
    {
        PendingImage image = images.Request(texture.Image);
        if (!_numbers.TryGetValue(image.Key, out List<int>? known))
            _numbers[image.Key] = known = [];

        // An image of floats is decoded from sRGB beforehand, so colour and data cannot share one.
        foreach (int number in known)
        {
            SampledTexture other = _uses[number - 1].Texture;
            if (other.Channel == TextureChannel.Color == (texture.Channel == TextureChannel.Color) && AreLaidAlike(other, texture))
                return number;
        }

        _uses.Add((texture, image));
        known.Add(_uses.Count);
        return _uses.Count;
    }
}
