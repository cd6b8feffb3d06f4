using Sunlit.Scenes.Sensors;

namespace Sunlit.Lighting.Measuring;

/// <summary>A mean of independent rounds, and its standard error, by channel.</summary>
public readonly record struct Estimate(Rgb Value, Rgb Error)
{
    /// <summary>The same light in real units, if those were asked for.</summary>
    public SpectralReading? Spectral { get; init; }

    internal Estimate Plus(Estimate other) => new(
        Value + other.Value,
        new Rgb(float.Hypot(Error.R, other.Error.R), float.Hypot(Error.G, other.Error.G), float.Hypot(Error.B, other.Error.B)))
    {
        Spectral = other.Spectral is null ? null : Spectral?.Plus(other.Spectral),
    };
}

/// <param name="Sensor">Its normal has unit length.</param>
public sealed record SensorReading(PointSensor Sensor, Estimate Irradiance);

/// <summary>The light on an instance, on both its sides together.</summary>
/// <param name="Area">Of one side.</param>
/// <param name="AreaError">0 unless the area could only be estimated.</param>
public sealed record SurfaceReading(float Area, float AreaError, Estimate Received, Estimate Absorbed)
{
    internal static SurfaceReading? Sum(SurfaceReading? a, SurfaceReading? b) => a is null || b is null
        ? a ?? b
        : new(a.Area + b.Area, float.Hypot(a.AreaError, b.AreaError), a.Received.Plus(b.Received), a.Absorbed.Plus(b.Absorbed));
}

/// <param name="Surface">Null for a shape with no finite area.</param>
public sealed record InstanceReading(string Name, SurfaceReading? Surface);

/// <summary>The light at every sensor and on every instance of a scene, in the scene's order.</summary>
/// <param name="Samples">How many paths were started at each sensor, and on each side of each instance.</param>
public sealed record Measurement(IReadOnlyList<SensorReading> Sensors, IReadOnlyList<InstanceReading> Instances, int Samples)
{
    /// <summary>Of the files that it is written to.</summary>
    internal const int FormatVersion = 1;

    internal SpectralRequest? Spectral { get; init; }
}
