using System.Runtime.InteropServices;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Studio;

/// <summary>
/// Skies that are painted when they are first needed, for a camera that stands towards +z with y up. A sky lights a model of any size
/// alike, and gives metal something to reflect. Each brings a white floor to about 1.
/// </summary>
internal static class BuiltInSkies
{
    private const int Width = 512;
    private const int Height = 256;

    /// <summary>What the floor sends back, so that the floor of a mirror's picture meets the backdrop without a seam.</summary>
    private const float Ground = 0.75f;

    /// <summary>
    /// Paper that sweeps from the floor up behind the model, and four soft boxes. The room behind the camera is dim: metal and glass
    /// get their shape from the dark between the lamps.
    /// </summary>
    public static ImageTexture Studio => field ??= PaintStudio();

    /// <summary>A clear afternoon, with the sun over the camera's left shoulder.</summary>
    public static ImageTexture Daylight => field ??= PaintDaylight();

    private static ImageTexture PaintStudio()
    {
        SoftBox[] lamps =
        [
            new(Direction(-50f, 48f), 0.30f, 0.24f, 7f),
            new(Direction(62f, 22f), 0.12f, 0.34f, 3.6f),
            new(Direction(180f, 80f), 0.42f, 0.20f, 2.6f),
            new(Direction(-128f, 30f), 0.08f, 0.30f, 5f),
        ];
        return Paint("studio.hdr", direction =>
        {
            float paperTop = 0.04f + 0.55f * Ramp(0.1f, 0.8f, -direction.Z);
            float light = float.Lerp(Ground, 0.16f, Ramp(0.5f * paperTop, 1.4f * paperTop, direction.Y));
            foreach (SoftBox lamp in lamps)
                light += lamp.RadianceTowards(direction);
            return Rgb.Grey(light);
        });
    }

    private static ImageTexture PaintDaylight()
    {
        // The sun is five times too wide, so that it covers several texels and its shadows are a little soft.
        Vec3 sun = Direction(-45f, 48f);
        const float SunEdge = 0.99970f;
        return Paint("daylight.hdr", direction =>
        {
            float haze = MathF.Exp(-4.5f * Math.Max(0f, direction.Y)), cosine = Vec3.Dot(direction, sun);
            Rgb air = Rgb.Mix(new Rgb(0.13f, 0.23f, 0.48f), new Rgb(0.70f, 0.75f, 0.82f), haze);
            float glare = 0.5f * MathF.Exp(25f * (cosine - 1f)) + 1600f * Ramp(SunEdge - 2e-4f, SunEdge + 2e-4f, cosine);
            return Rgb.Mix(Rgb.Grey(Ground), air + new Rgb(1.08f, 0.96f, 0.68f) * glare, Ramp(-0.03f, 0.01f, direction.Y));
        });
    }

    /// <summary>From degrees round from the camera towards its right, and above the horizon.</summary>
    private static Vec3 Direction(float azimuth, float elevation)
    {
        (float sine, float cosine) = MathF.SinCos(Scalar.Radians(elevation));
        return new Vec3(cosine * MathF.Sin(Scalar.Radians(azimuth)), sine, cosine * MathF.Cos(Scalar.Radians(azimuth)));
    }

    private static float Ramp(float from, float to, float value)
    {
        float share = Scalar.Saturate((value - from) / (to - from));
        return share * share * (3f - 2f * share);
    }

    /// <summary>Gives a Radiance picture, laid out as a <see cref="Lights.SkyLight"/> reads it.</summary>
    private static ImageTexture Paint(string name, Func<Vec3, Rgb> radiance)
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

    private static void Encode(Rgb color, Span<byte> texel)
    {
        int exponent = MathF.ILogB(color.Largest) + 1;
        Rgb mantissas = color * MathF.ScaleB(256f, -exponent);
        (texel[0], texel[1], texel[2], texel[3]) = ((byte)mantissas.R, (byte)mantissas.G, (byte)mantissas.B, (byte)(exponent + 128));
    }

    /// <summary>An upright rectangle at a distance of 1, a little brighter in the middle.</summary>
    private sealed class SoftBox(Vec3 axis, float halfWidth, float halfHeight, float radiance)
    {
        private readonly Frame _frame = Frame.About(axis, Vec3.UnitY);

        public float RadianceTowards(Vec3 direction)
        {
            if (Vec3.Dot(direction, _frame.W) < 0.8f)
                return 0f;
            Vec3 local = _frame.ToLocal(direction);
            float across = Math.Abs(local.X) / (local.Z * halfWidth), along = Math.Abs(local.Y) / (local.Z * halfHeight);
            return radiance * Ramp(1.1f, 0.9f, across) * Ramp(1.1f, 0.9f, along) * (1f - 0.15f * (across * across + along * along));
        }
    }
}
