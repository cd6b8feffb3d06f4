using Sunlit.Scenes.Colors;

namespace Sunlit.Lighting.Measuring;

/// <summary>What to report in real units, beside the three channels.</summary>
/// <param name="Edges">The ends of the bands, rising, in nanometres; empty for none.</param>
internal sealed record SpectralRequest(LightUnit Unit, double[] Edges)
{
    public const int MostBands = 512;

    /// <summary>The light is the mean of 24 hours, and its photons are also given as a sum over them.</summary>
    public bool HasDailySum { get; init; }

    public int BandCount => Math.Max(Edges.Length - 1, 0);

    /// <summary>What a sensor's reading is called.</summary>
    public string Quantity => Unit switch { LightUnit.Lux => "illuminance", LightUnit.Ppfd => "ppfd", _ => "irradiance" };

    public static double[] EvenBands(double from, double to, int count) =>
        [.. Enumerable.Range(0, count + 1).Select(edge => double.Lerp(from, to, (double)edge / count))];
}

/// <summary>A number and its standard error.</summary>
internal readonly record struct Amount(float Value, float Error)
{
    /// <summary>From µmol/s to mol in a day.</summary>
    public Amount Daily => new(Value * 0.0864f, Error * 0.0864f);

    public Amount Plus(Amount other) => new(Value + other.Value, float.Hypot(Error, other.Error));
}

/// <summary>Light in the unit that was asked for.</summary>
/// <param name="Red">In photons, like <paramref name="FarRed"/>.</param>
internal sealed record SpectralReading(Amount Total, Amount[] Bands, float Red, float FarRed)
{
    /// <summary>Not finite where there is no far red.</summary>
    public float RedToFarRed => Red / FarRed;

    public SpectralReading Plus(SpectralReading other) =>
        new(Total.Plus(other.Total), [.. Bands.Zip(other.Bands, (a, b) => a.Plus(b))], Red + other.Red, FarRed + other.FarRed);
}
