using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Lighting.Measuring;

/// <summary>One of the independent repeats of a measurement.</summary>
/// <param name="Samples">The paths that it starts at each sensor, and on each side of each instance.</param>
internal sealed record Round(CompiledScene Scene, ILoadedScene Device, uint Seed, int Samples);

/// <summary>The mean of a series and its standard error, by Welford's method.</summary>
internal struct Tally
{
    private int _count;
    private double _mean;
    private double _squares;

    public readonly float Mean => (float)_mean;
    public readonly float Error => _count > 1 ? (float)Math.Sqrt(_squares / (_count - 1) / _count) : 0f;

    public void Add(double value)
    {
        double step = value - _mean;
        _mean += step / ++_count;
        _squares += step * (value - _mean);
    }
}

/// <summary>A <see cref="Tally"/> for each channel. A round's light is summed piece by piece, and then counts as one value.</summary>
internal struct LightTally
{
    private (Tally R, Tally G, Tally B) _rounds;
    private (double R, double G, double B) _sum;

    public readonly Estimate Estimate =>
        new(new Rgb(_rounds.R.Mean, _rounds.G.Mean, _rounds.B.Mean), new Rgb(_rounds.R.Error, _rounds.G.Error, _rounds.B.Error));

    public void Add(Rgb light, double weight) => _sum = (_sum.R + light.R * weight, _sum.G + light.G * weight, _sum.B + light.B * weight);

    public void EndRound()
    {
        _rounds.R.Add(_sum.R);
        _rounds.G.Add(_sum.G);
        _rounds.B.Add(_sum.B);
        _sum = default;
    }
}
