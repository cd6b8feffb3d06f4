using System.Numerics;

namespace Sunlit.Imaging.Color;

/// <summary>The tone maps, from linear light to linear display values of about 0…1.</summary>
internal static class ToneCurves
{
    /// <summary>Every curve is white long before this, and below it no square overflows.</summary>
    private const float Brightest = 1e9f;

    public static Vector3 Apply(ToneMap map, Vector3 light)
    {
        light = Vector3.Min(Vector3.MaxNumber(light, Vector3.Zero), new Vector3(Brightest));
        return map switch
        {
            ToneMap.Reinhard => light / (Vector3.One + light),
            ToneMap.Aces => Aces(light),
            ToneMap.Agx => Agx(light),
            ToneMap.Neutral => Neutral(light),
            _ => light,
        };
    }

    /// <summary>Takes away the 4% that a non-metal reflects, and above a knee presses the brightest channel and fades to white.</summary>
    private static Vector3 Neutral(Vector3 light)
    {
        const float Reflected = 0.04f, Knee = 0.8f - Reflected, Room = 1 - Knee, Fading = 0.15f;
        float least = MathF.Min(light.X, MathF.Min(light.Y, light.Z));
        light -= new Vector3(least < 2 * Reflected ? least - least * least / (4 * Reflected) : Reflected);
        float peak = MathF.Max(light.X, MathF.Max(light.Y, light.Z));
        if (peak <= Knee)
            return light;
        float pressed = 1 - Room * Room / (peak + Room - Knee);
        return Vector3.Lerp(new Vector3(pressed), light * (pressed / peak), 1 / (Fading * (peak - pressed) + 1));
    }

    /// <summary>
    /// Stephen Hill's fit to the ACES output transform for sRGB, brightened so that middle grey stays about where it was.
    /// </summary>
    private static Vector3 Aces(Vector3 light)
    {
        var into = new ColorMatrix(
            new(0.59719f, 0.35458f, 0.04823f),
            new(0.07600f, 0.90834f, 0.01566f),
            new(0.02840f, 0.13383f, 0.83777f));
        var back = new ColorMatrix(
            new(1.60475f, -0.53108f, -0.07367f),
            new(-0.10208f, 1.10813f, -0.00605f),
            new(-0.00327f, -0.07276f, 1.07602f));
        Vector3 wide = into * (light / 0.6f);
        Vector3 numerator = wide * (wide + new Vector3(0.0245786f)) - new Vector3(0.000090537f);
        Vector3 denominator = wide * (0.983729f * wide + new Vector3(0.4329510f)) + new Vector3(0.238081f);
        return back * (numerator / denominator);
    }

    /// <summary>Troy Sobotka's AgX, with Benjamin Wrensch's polynomial for its contrast curve.</summary>
    private static Vector3 Agx(Vector3 light)
    {
        var inset = new ColorMatrix(
            new(0.8424791f, 0.0784336f, 0.0792237f),
            new(0.0423282f, 0.8784686f, 0.0791661f),
            new(0.0423757f, 0.0784336f, 0.8791430f));
        var outset = new ColorMatrix(
            new(1.1968790f, -0.0980209f, -0.0990297f),
            new(-0.0528969f, 1.1519031f, -0.0989612f),
            new(-0.0529716f, -0.0980435f, 1.1510737f));
        Vector3 narrow = inset * light;
        Vector3 shown = outset * new Vector3(AgxContrast(narrow.X), AgxContrast(narrow.Y), AgxContrast(narrow.Z));
        return new Vector3(Srgb.Decode(shown.X), Srgb.Decode(shown.Y), Srgb.Decode(shown.Z));
    }

    private static float AgxContrast(float light)
    {
        const float DarkestStop = -12.47393f;
        const float BrightestStop = 4.026069f;
        float x = Math.Clamp((MathF.Log2(light) - DarkestStop) / (BrightestStop - DarkestStop), 0, 1);
        return -0.00232f + x * (0.1191f + x * (0.4298f + x * (-6.868f + x * (31.96f + x * (-40.14f + x * 15.5f)))));
    }
}
