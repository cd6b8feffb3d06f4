using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging;

/// <summary>
/// A picture as its file stores it, top row first: either <see cref="Bytes"/> or <see cref="Floats"/>. It is not decoded, because
/// that depends on whether it is used as colour or as data.
/// </summary>
internal sealed class TextureImage
{
    public TextureImage(int width, int height, uint[] bytes)
    {
        Width = width;
        Height = height;
        Bytes = bytes;
    }

    public TextureImage(int width, int height, Vector4[] floats, bool isLinear)
    {
        Width = width;
        Height = height;
        Floats = floats;
        IsLinear = isLinear;
        IsPremultiplied = isLinear;
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>8-bit RGBA with red in the low byte.</summary>
    public uint[]? Bytes { get; }

    public Vector4[]? Floats { get; }

    /// <summary>True for HDR, EXR and IGI; false for 8-bit files and 16-bit PNG, which are sRGB-encoded.</summary>
    public bool IsLinear { get; }

    public bool IsPremultiplied { get; init; }

    public static uint Pack(int red, int green, int blue, int alpha) => (uint)(red | green << 8 | blue << 16 | alpha << 24);

    /// <summary>Looks through the texels for one that is not opaque.</summary>
    public bool HasTransparency() =>
        Bytes is null ? Array.Exists(Floats!, texel => texel.W < 1) : Bytes.AsSpan().ContainsAnyInRange(0u, 0xFEFFFFFFu);

    /// <summary>Decodes and premultiplies. Linear pixels are shared, not copied.</summary>
    public Vector4[] ToLinear()
    {
        if (IsLinear)
            return Floats!;

        var pixels = new Vector4[Width * Height];
        float[] decoded = new float[256];
        for (int level = 0; level < decoded.Length; level++)
            decoded[level] = Srgb.Decode(level / 255f);
        for (int i = 0; i < pixels.Length; i++)
        {
            Vector4 pixel = Bytes is null ? Decode(Floats![i]) : Decode(Bytes[i], decoded);
            pixels[i] = IsPremultiplied ? pixel : pixel * new Vector4(pixel.W, pixel.W, pixel.W, 1);
        }
        return pixels;
    }

    private static Vector4 Decode(Vector4 texel) => new(Srgb.Decode(texel.X), Srgb.Decode(texel.Y), Srgb.Decode(texel.Z), texel.W);

    private static Vector4 Decode(uint texel, float[] decoded) =>
        new(decoded[texel & 255], decoded[texel >> 8 & 255], decoded[texel >> 16 & 255], (texel >> 24) / 255f);
}
