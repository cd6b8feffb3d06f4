using System.Runtime.InteropServices;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Meshes;

/// <summary>
/// The studio's light, as a Radiance picture of the sky whose middle lies straight ahead of the camera. A sky lights a model of any
/// size alike, and gives metal something to reflect. Together the lamps and the dome bring a white floor to just under 1.
/// </summary>
internal static class StudioSky
{
    private const int Width = 128;
    private const int Height = 64;

    public static ImageTexture Create()
    {
        ReadOnlySpan<byte> header = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 64 +X 128\n"u8;
        var bytes = new byte[header.Length + 4 * Width * Height];
        header.CopyTo(bytes);
        Vec3 key = Direction(-118f, 48f), fill = Direction(115f, 20f), rim = Direction(35f, 40f);
        for (int texel = 0; texel < Width * Height; texel++)
        {
            Vec3 direction = Direction(360f * (texel % Width) / (Width - 1) - 180f, 90f - 180f * (texel / Width) / (Height - 1));
            Rgb radiance = new Rgb(0.26f, 0.28f, 0.32f) +
                new Rgb(10.5f, 10f, 9f) * Lamp(direction, key, 0.965f) +
                Rgb.Grey(0.9f) * Lamp(direction, fill, 0.9f) +
                Rgb.Grey(2.2f) * Lamp(direction, rim, 0.96f);
            Encode(radiance, bytes.AsSpan(header.Length + 4 * texel));
        }
        return new ImageTexture("studio-sky.hdr") { Bytes = ImmutableCollectionsMarshal.AsImmutableArray(bytes) };
    }

    /// <summary>From degrees to the right of straight ahead, and above the horizon.</summary>
    private static Vec3 Direction(float turn, float elevation)
    {
        (float sine, float cosine) = MathF.SinCos(Scalar.Radians(elevation));
        return new Vec3(cosine * MathF.Sin(Scalar.Radians(turn)), sine, cosine * MathF.Cos(Scalar.Radians(turn)));
    }

    /// <summary>A disc with a soft edge, half bright where the cosine to its axis is <paramref name="edge"/>.</summary>
    private static float Lamp(Vec3 direction, Vec3 axis, float edge) =>
        Scalar.Saturate(0.5f + (Vec3.Dot(direction, axis) - edge) / (1f - edge));

    private static void Encode(Rgb color, Span<byte> texel)
    {
        int exponent = MathF.ILogB(color.Largest) + 1;
        Rgb mantissas = color * MathF.ScaleB(256f, -exponent);
        (texel[0], texel[1], texel[2], texel[3]) = ((byte)mantissas.R, (byte)mantissas.G, (byte)mantissas.B, (byte)(exponent + 128));
    }
}
