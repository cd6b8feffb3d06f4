using System.Runtime.InteropServices;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Lights;

/// <summary>Paints a formula as a Radiance picture, laid out as a <see cref="SkyLight"/> reads it.</summary>
internal static class SkyPicture
{
    private const int Width = 512;
    private const int Height = 256;

    public static ImageTexture Paint(string name, Func<Vec3, Rgb> radiance)
    {
        ReadOnlySpan<byte> header = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 256 +X 512\n"u8;
        var bytes = new byte[header.Length + 4 * Width * Height];
        header.CopyTo(bytes);
        var round = new Vec3[Width];
        for (int x = 0; x < Width; x++)
            round[x] = Direction(270f - 360f * (x + 0.5f) / Width, 0f);
        for (int y = 0; y < Height; y++)
        {
            (float sine, float cosine) = MathF.SinCos(MathF.PI * (y + 0.5f) / Height);
            for (int x = 0; x < Width; x++)
                Encode(radiance(round[x] * sine + Vec3.UnitY * cosine), bytes.AsSpan(header.Length + 4 * (y * Width + x)));
        }
        return new ImageTexture(name) { Bytes = ImmutableCollectionsMarshal.AsImmutableArray(bytes) };
    }

    /// <summary>From degrees round from +z towards +x, and above the horizon.</summary>
    public static Vec3 Direction(float azimuth, float elevation)
    {
        (float sine, float cosine) = MathF.SinCos(Scalar.Radians(elevation));
        return new Vec3(cosine * MathF.Sin(Scalar.Radians(azimuth)), sine, cosine * MathF.Cos(Scalar.Radians(azimuth)));
    }

    private static void Encode(Rgb color, Span<byte> texel)
    {
        if (!(color.Largest > 1e-30f))
            return;
        int exponent = MathF.ILogB(color.Largest) + 1;
        Rgb mantissas = color * MathF.ScaleB(256f, -exponent);
        (texel[0], texel[1], texel[2], texel[3]) = ((byte)mantissas.R, (byte)mantissas.G, (byte)mantissas.B, (byte)(exponent + 128));
    }
}
