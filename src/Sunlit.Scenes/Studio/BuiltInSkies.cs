using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Textures;
using static Sunlit.Scenes.Lights.SkyPicture;

namespace Sunlit.Scenes.Studio;

/// <summary>
/// Skies that are painted when they are first needed, for a camera that stands towards +z with y up. A sky lights a model of any size
/// alike, and gives metal something to reflect. Each brings a white floor to about 1.
/// </summary>
internal static class BuiltInSkies
{
    /// <summary>What the floor sends back, so that the floor of a mirror's picture meets the backdrop without a seam.</summary>
    private const float Ground = 0.75f;

    /// <summary>
    /// Paper that sweeps from the floor up behind the model, and four soft boxes. The room behind the camera is dim: metal and glass
    /// get their shape from the dark between the lamps.
    /// </summary>
    public static ImageTexture Studio => field ??= PaintStudio();

    /// <summary>The CIE's clear sky, with the sun over the camera's left shoulder.</summary>
    public static ImageTexture Daylight => field ??= PaintDaylight();

    /// <summary>The real light that a luminance of 1 in that picture stands for.</summary>
    public static SpectralColor DaylightSpectrum =>
        field ??= new(SpectralCurve.Of(at => Afternoon.Towards.Y * Afternoon.Sun.At(at) + Afternoon.Sky.At(at)), 1 / Math.PI);

    private static Daylit Afternoon => field ??= new Daylit(Direction(-45f, 48f), 1, isOvercast: false);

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
        const float SunEdge = 0.99970f;
        Daylit day = Afternoon;
        // The picture is balanced, as a camera would do, so that the floor is white.
        Rgb ground = day.Sun.Color * day.Towards.Y + day.Sky.Color;
        Rgb balance = new Rgb(1f / ground.R, 1f / ground.G, 1f / ground.B) * Scalar.Pi;
        Rgb sun = day.Sun.Color * balance / (Scalar.TwoPi * (1f - SunEdge)), sky = day.Sky.Color * balance;
        return Paint("daylight.hdr", direction =>
        {
            Rgb air = sky * (float)day.Radiance(direction with { Y = Math.Max(direction.Y, 1e-3f) });
            air += sun * Ramp(SunEdge - 2e-4f, SunEdge + 2e-4f, Vec3.Dot(direction, day.Towards));
            return Rgb.Mix(Rgb.Grey(Ground), air, Ramp(-0.03f, 0.01f, direction.Y));
        });
    }

    private static float Ramp(float from, float to, float value)
    {
        float share = Scalar.Saturate((value - from) / (to - from));
        return share * share * (3f - 2f * share);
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
