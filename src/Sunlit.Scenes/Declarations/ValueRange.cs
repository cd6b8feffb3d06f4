namespace Sunlit.Scenes.Declarations;

/// <summary>The values that a number may take. Past each end it is either moved to that end, as Sunflow often does, or refused.</summary>
public sealed record ValueRange(double Minimum, double Maximum, bool ClampsBelow = false, bool ClampsAbove = false)
{
    internal static ValueRange Samples { get; } = new(0, Limits.Samples, ClampsBelow: true);
    internal static ValueRange SomeSamples { get; } = new(1, Limits.Samples, ClampsBelow: true);
    internal static ValueRange Share { get; } = Clamped(0, 1);

    /// <summary>A distance for which 0 is no limit, and so is <c>Infinity</c>.</summary>
    internal static ValueRange Reach { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    internal static ValueRange NotNegative { get; } = new(0, double.PositiveInfinity);

    public static ValueRange Clamped(double minimum, double maximum) => new(minimum, maximum, ClampsBelow: true, ClampsAbove: true);
}
