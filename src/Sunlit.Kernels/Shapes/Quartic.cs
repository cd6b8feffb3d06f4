namespace Sunlit.Kernels.Shapes;

/// <summary>
/// A polynomial of degree four with a positive leading term, in each lane. Roots are bracketed between those of its derivatives and
/// then bisected, since the closed form speckles in single precision.
/// </summary>
internal struct Quartic<TLane> where TLane : struct, ILanes<TLane>
{
    public TLane Fourth;
    public TLane Third;
    public TLane Second;
    public TLane First;
    public TLane Constant;

    /// <summary>Gives the mask of lanes that have a root in the range, and the smallest such root.</summary>
    [MethodImpl(Inline.Never)]
    public readonly TLane FirstRoot(TLane low, TLane high, out TLane root)
    {
        Quartic<TLane> slope;
        slope.Fourth = 0f;
        slope.Third = 4f * Fourth;
        slope.Second = 3f * Third;
        slope.First = 2f * Second;
        slope.Constant = First;
        TLane middle = -0.25f * Third / Fourth;
        TLane spread = TLane.Sqrt(TLane.Max(middle * middle - Second / (6f * Fourth), 0f));
        TLane firstBend = TLane.Min(TLane.Max(middle - spread, low), high), secondBend = TLane.Min(TLane.Max(middle + spread, low), high);

        // Going backwards over the stretches where the polynomial is monotonic leaves the first that changes sign.
        TLane found = default, from = low, to = high, end = high;
        for (int stretch = 3; stretch >= 0; stretch--)
        {
            TLane start = stretch == 0 ? low
                : slope.Bisect(
                    stretch == 1 ? low : stretch == 2 ? firstBend : secondBend,
                    stretch == 1 ? firstBend : stretch == 2 ? secondBend : high,
                    14);
            TLane changes = TLane.FlipSign(At(start), At(end)) < 0f;
            from = TLane.Select(changes, start, from);
            to = TLane.Select(changes, end, to);
            found |= changes;
            end = start;
        }
        root = Bisect(from, to, 24);
        return found & (low < high);
    }

    [MethodImpl(Inline.Always)]
    private readonly TLane At(TLane x) =>
        TLane.MultiplyAdd(TLane.MultiplyAdd(TLane.MultiplyAdd(TLane.MultiplyAdd(Fourth, x, Third), x, Second), x, First), x, Constant);

    /// <summary>Where the sign does not change, this ends at the top of the range, which is harmless as a bracket.</summary>
    [MethodImpl(Inline.Never)]
    private readonly TLane Bisect(TLane low, TLane high, int steps)
    {
        TLane sign = At(low);
        for (int step = 0; step < steps; step++)
        {
            TLane middle = 0.5f * (low + high);
            TLane before = TLane.FlipSign(At(middle), sign) > 0f;
            low = TLane.Select(before, middle, low);
            high = TLane.Select(before, high, middle);
        }
        return 0.5f * (low + high);
    }
}
