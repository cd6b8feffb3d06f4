using Sunlit.Scenes.Colors;

namespace Sunlit.Rendering.Compiling.Lights;

/// <summary>The sun's colour through the atmosphere, with the tables of Preetham, Shirley and Smits (1999).</summary>
internal static class Sunlight
{
    /// <summary>Above the atmosphere, from 380 to 750 nm.</summary>
    private static ReadOnlySpan<float> Solar =>
    [
        165.5f, 162.3f, 211.2f, 258.8f, 258.2f, 242.3f, 267.6f, 296.6f, 305.4f, 300.6f, 306.6f, 288.3f, 287.1f, 278.2f, 271f,
        272.3f, 263.6f, 255f, 250.6f, 253.1f, 253.5f, 251.3f, 246.3f, 241.7f, 236.8f, 232.1f, 228.2f, 223.4f, 219.7f, 215.3f,
        211f, 207.3f, 202.4f, 198.7f, 194.3f, 190.7f, 186.3f, 182.6f,
    ];

    /// <summary>Pairs of a wavelength and an absorption coefficient.</summary>
    private static ReadOnlySpan<float> Ozone =>
    [
        300f, 10f, 305f, 4.8f, 310f, 2.7f, 315f, 1.35f, 320f, 0.8f, 325f, 0.38f, 330f, 0.16f, 335f, 0.075f, 340f, 0.04f, 345f,
        0.019f, 350f, 0.007f, 355f, 0f, 445f, 0.003f, 450f, 0.003f, 455f, 0.004f, 460f, 0.006f, 465f, 0.008f, 470f, 0.009f, 475f,
        0.012f, 480f, 0.014f, 485f, 0.017f, 490f, 0.021f, 495f, 0.025f, 500f, 0.03f, 505f, 0.035f, 510f, 0.04f, 515f, 0.045f,
        520f, 0.048f, 525f, 0.057f, 530f, 0.063f, 535f, 0.07f, 540f, 0.075f, 545f, 0.08f, 550f, 0.085f, 555f, 0.095f, 560f,
        0.103f, 565f, 0.11f, 570f, 0.12f, 575f, 0.122f, 580f, 0.12f, 585f, 0.118f, 590f, 0.115f, 595f, 0.12f, 600f, 0.125f, 605f,
        0.13f, 610f, 0.12f, 620f, 0.105f, 630f, 0.09f, 640f, 0.079f, 650f, 0.067f, 660f, 0.057f, 670f, 0.048f, 680f, 0.036f, 690f,
        0.028f, 700f, 0.023f, 710f, 0.018f, 720f, 0.014f, 730f, 0.011f, 740f, 0.01f, 750f, 0.009f, 760f, 0.007f, 770f, 0.004f,
        780f, 0f, 790f, 0f,
    ];

    private static ReadOnlySpan<float> Water =>
    [
        689f, 0f, 690f, 0.016f, 700f, 0.024f, 710f, 0.0125f, 720f, 1f, 730f, 0.87f, 740f, 0.061f, 750f, 0.001f, 760f, 0.00001f,
        770f, 0.00001f, 780f, 0.0006f, 790f, 0.0175f, 800f, 0.036f,
    ];

    /// <summary>
    /// The irradiance on a surface that faces the sun. The mixed gases absorb only beyond the solar table, and are left out.
    /// </summary>
    /// <param name="zenithAngle">In radians; at most π/2.</param>
    public static Rgb Irradiance(double zenithAngle, double turbidity)
    {
        double airMass = 1 / (Math.Cos(zenithAngle) + 0.00094 * Math.Pow(1.6386 - zenithAngle, -1.253));
        double haze = 0.04608365822050 * turbidity - 0.04586025928522;
        return (Spectrum.ToRgb(nanometres =>
        {
            double micrometres = nanometres / 1000, vapour = 2 * Absorption(Water, nanometres) * airMass;
            double depth = airMass * (
                0.008735 * Math.Pow(micrometres, -4.08) + haze * Math.Pow(micrometres, -1.3) + 0.35 * Absorption(Ozone, nanometres))
                + 0.2385 * vapour / Math.Pow(1 + 20.07 * vapour, 0.45);
            return Spectrum.Sampled(Solar, 380, 750, nanometres) * Math.Exp(-depth);
        }) * 1e-4f).Lifted();
    }

    private static double Absorption(ReadOnlySpan<float> pairs, double nanometres)
    {
        int index = 0;
        while (index + 4 < pairs.Length && pairs[index + 2] <= nanometres)
            index += 2;
        return double.Lerp(
            pairs[index + 1], pairs[index + 3], Math.Clamp((nanometres - pairs[index]) / (pairs[index + 2] - pairs[index]), 0, 1));
    }
}
