namespace Sunlit.Imaging.Comparison;

/// <summary>Measures a picture's noise without a reference.</summary>
internal static class Grain
{
    /// <summary>The worst 15% are taken for edges.</summary>
    private const double ShareKept = 0.85;

    /// <summary>How far, on average, the tone of a pixel's green lies from the mean of its four neighbours'.</summary>
    public static double Of(Picture picture)
    {
        int width = picture.Width;
        float[] green = new float[picture.Pixels.Length];
        for (int i = 0; i < green.Length; i++)
            green[i] = (float)Perception.Tone(picture.Pixels[i].Y);

        float[] steps = new float[Math.Max(0, green.Length - 2 * width)];
        for (int i = width; i < green.Length - width; i++)
            steps[i - width] = Math.Abs(green[i] - (green[i - 1] + green[i + 1] + (green[i - width] + green[i + width])) / 4);
        return Perception.MeanOfSmallest(steps, ShareKept);
    }
}
