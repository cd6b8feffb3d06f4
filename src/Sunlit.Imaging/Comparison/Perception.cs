namespace Sunlit.Imaging.Comparison;

/// <summary>What the measures of likeness share.</summary>
internal static class Perception
{
    /// <summary>
    /// Roughly how bright a value looks: 0 stays 0, 1 stays 1, and lamps are compressed. Negatives and NaN count as black.
    /// </summary>
    public static double Tone(double value) => value > 0 ? Math.Log(1 + 8 * Math.Min(value, float.MaxValue)) / Math.Log(9) : 0;

    /// <summary>The mean of the smallest share of the values, which it reorders; zero if there are none.</summary>
    public static double MeanOfSmallest(float[] values, double share)
    {
        int kept = (int)Math.Round(values.Length * share);
        Array.Sort(values);
        double sum = 0;
        foreach (float value in values.AsSpan(0, kept))
            sum += value;
        return kept == 0 ? 0 : sum / kept;
    }
}
