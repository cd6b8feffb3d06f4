namespace Sunlit.Jobs.Benchmarking;

/// <summary>How far in tone the blocks of the built-in picture are from the reference's.</summary>
internal sealed record PictureCheck(double Rms, double Worst)
{
    private const double MostRms = 0.005;
    private const double MostInOneBlock = 0.03;

    /// <summary>False for NaN too.</summary>
    public bool Passed => Rms <= MostRms && Worst <= MostInOneBlock;

    public override string ToString() => FormattableString.Invariant(
        $"it differs from the reference by {Rms:F4} overall (limit {MostRms}) and {Worst:F4} in the worst block (limit {MostInOneBlock})");
}
