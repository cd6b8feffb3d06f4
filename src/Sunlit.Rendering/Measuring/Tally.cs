namespace Sunlit.Rendering.Measuring;

/// <summary>The mean of a series and its standard error, by Welford's method.</summary>
internal struct Tally
{
    private int count;
    private double mean;
    private double squares;

    public readonly float Mean => (float)mean;
    public readonly float Error => count > 1 ? (float)Math.Sqrt(squares / (count - 1) / count) : 0f;

    public void Add(double value)
    {
        double step = value - mean;
        mean += step / ++count;
        squares += step * (value - mean);
    }
}

/// <summary>A <see cref="Tally"/> for each channel. A round's light is summed piece by piece, and then counts as one value.</summary>
internal struct LightTally
{
    private (Tally R, Tally G, Tally B) rounds;
    private (double R, double G, double B) sum;

    public readonly Estimate Estimate =>
        new(new Rgb(rounds.R.Mean, rounds.G.Mean, rounds.B.Mean), new Rgb(rounds.R.Error, rounds.G.Error, rounds.B.Error));

    public void Add(Rgb light, double weight) => sum = (sum.R + light.R * weight, sum.G + light.G * weight, sum.B + light.B * weight);

    public void EndRound()
    {
        rounds.R.Add(sum.R);
        rounds.G.Add(sum.G);
        rounds.B.Add(sum.B);
        sum = default;
    }
}
