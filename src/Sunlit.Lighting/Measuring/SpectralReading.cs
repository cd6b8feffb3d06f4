using Sunlit.Scenes.Colors;

namespace Sunlit.Lighting.Measuring;

/// <summary>What to report in real units, beside the three channels.</summary>
/// <param name="Unit">Of the totals and the bands.</param>
/// <param name="Edges">The ends of the bands, rising, in nanometres; empty for none.</param>
public sealed record SpectralRequest(LightUnit Unit, IReadOnlyList<double> Edges)
{
    internal const int MostBands = 512;

    /// <summary>The light is the mean of 24 hours, and its photons are also given as a sum over them.</summary>
    internal bool HasDailySum { get; init; }

    internal int BandCount => Math.Max(Edges.Count - 1, 0);

    /// <summary>What a sensor's reading is called.</summary>
    internal string Quantity => Unit switch { LightUnit.Lux => "illuminance", LightUnit.Ppfd => "ppfd", _ => "irradiance" };

    internal bool IsSound => Edges.Count is not (1 or > MostBands + 1) && Edges.Zip(Edges.Skip(1)).All(band => band.First < band.Second)
        && Edges.All(edge => edge is >= SpectralCurve.Shortest and <= SpectralCurve.Longest);

    public static double[] EvenBands(double from, double to, int count) =>
        [.. Enumerable.Range(0, count + 1).Select(edge => Math.Clamp(double.Lerp(from, to, (double)edge / count), from, to))];
}

/// <summary>A number and its standard error.</summary>
public readonly record struct Amount(float Value, float Error)
{
    /// <summary>From µmol/s to mol in a day.</summary>
    public Amount Daily => new(Value * 0.0864f, Error * 0.0864f);

    internal Amount Plus(Amount other) => new(Value + other.Value, float.Hypot(Error, other.Error));
}

/// <summary>Light in the unit that was asked for.</summary>
/// <param name="Red">In photons, like <paramref name="FarRed"/>.</param>
public sealed record SpectralReading(Amount Total, IReadOnlyList<Amount> Bands, float Red, float FarRed)
{
    /// <summary>Not finite where there is no far red.</summary>
    public float RedToFarRed => Red / FarRed;

    internal SpectralReading Plus(SpectralReading other) =>
        new(Total.Plus(other.Total), [.. Bands.Zip(other.Bands, (a, b) => a.Plus(b))], Red + other.Red, FarRed + other.FarRed);
}
