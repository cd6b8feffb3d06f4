using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Textures;

/// <summary>What a <see cref="SampledTexture"/> takes from its image.</summary>
public enum TextureChannel
{
    /// <summary>Red, green and blue, decoded from sRGB.</summary>
    Color,

    /// <summary>Red, green and blue as they are stored, as for a normal map.</summary>
    Data,

    /// <summary>That one channel as it is stored, as grey. So are the next three.</summary>
    Red,
    Green,
    Blue,
    Alpha,
}

/// <summary>What lies past the edge of an image.</summary>
public enum TextureWrap
{
    Repeat,
    Clamp,
    Mirror,
}

/// <summary>
/// An image read as glTF and GPUs read it, with texel centres half a texel in from the edges. (0, 0) is its bottom left corner.
/// It is read at <c>Offset + AlongU·u + AlongV·v</c>.
/// </summary>
public sealed record SampledTexture(ImageTexture Image) : Texture
{
    public TextureChannel Channel { get; init; }

    /// <summary>0 for a shape's UVs, and 1 for a mesh's second set.</summary>
    public int UvSet { get; init; }

    public Vec2 AlongU { get; init; } = new(1f, 0f);
    public Vec2 AlongV { get; init; } = new(0f, 1f);
    public Vec2 Offset { get; init; }
    public TextureWrap WrapU { get; init; }
    public TextureWrap WrapV { get; init; }

    /// <summary>Takes the nearest texel, rather than a blend of four.</summary>
    public bool Nearest { get; init; }

    /// <summary>Allows smaller copies of the image to be read where it is far away.</summary>
    public bool Mipmaps { get; init; } = true;

    /// <summary>The texture gives <see cref="Lift"/> plus this times what it reads: −1 and 1 make a roughness of a gloss.</summary>
    public float Gain { get; init; } = 1f;

    public float Lift { get; init; }

    public override SampledTexture Bind(Parameters parameters)
    {
        string[] channels = ["color", "data", "red", "green", "blue", "alpha"];
        string[] wraps = ["repeat", "clamp", "mirror"];
        return this with
        {
            Image = Image.Bind(parameters),
            Channel = (TextureChannel)parameters.Choice("channel", (int)Channel, channels, "Only `color` is decoded from sRGB."),
            UvSet = parameters.Whole("uvset", UvSet, "1 reads a mesh's `uvs2`.", new(0, 1)),
            AlongU = Pair(parameters, "along.u", AlongU, "a step of 1 in u moves in the image"),
            AlongV = Pair(parameters, "along.v", AlongV, "a step of 1 in v moves in the image"),
            Offset = Pair(parameters, "offset", Offset, "the UV (0, 0) lies from the image's bottom left corner"),
            WrapU = (TextureWrap)parameters.Choice("wrap.u", (int)WrapU, wraps, "Past the left and right edges."),
            WrapV = (TextureWrap)parameters.Choice("wrap.v", (int)WrapV, wraps, "Past the bottom and top edges."),
            Nearest = parameters.Flag("nearest", Nearest, "Takes the nearest texel, rather than a blend of four."),
            Mipmaps = parameters.Flag("mipmaps", Mipmaps, "Allows smaller copies to be read from afar."),
            Gain = parameters.Number("gain", Gain, "Multiplies what is read."),
            Lift = parameters.Number("lift", Lift, "Is then added: with a gain of −1, a lift of 1 inverts the image."),
        };
    }

    private static Vec2 Pair(Parameters parameters, string key, Vec2 value, string what) => new(
        parameters.Number(key + ".x", value.X, $"How far to the right {what}.", key: key),
        parameters.Number(key + ".y", value.Y, "How far up.", key: key));
}
