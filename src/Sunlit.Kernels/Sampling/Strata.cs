namespace Sunlit.Kernels.Sampling;

/// <summary>
/// Splits one sample into 2ᵏ. All pixels share one net, and each moves its points only within their cells, by its own
/// offset. So every pixel has a well-stratified, unbiased set of its own, and yet sample number j points nearly the same way in
/// neighbouring lanes, which is what makes a packet of shadow rays coherent.
/// </summary>
internal struct Strata<TLane> where TLane : struct, ILanes<TLane>
{
    private TLane _shiftX;
    private TLane _shiftY;

    /// <param name="salt">Keeps apart the sets that different lights make from one offset.</param>
    [MethodImpl(Inline.Always)]
    public Strata(TLane offsetX, TLane offsetY, int doublings, uint salt)
    {
        int doublingsX = doublings >> 1;
        _shiftX = WithinCell(TLane.Scramble(offsetX, salt * 0x9E3779B9u), doublingsX);
        _shiftY = WithinCell(TLane.Scramble(offsetY, salt * 0x6A09E667u), doublings - doublingsX);
    }

    [MethodImpl(Inline.Always)]
    public readonly TLane X(NetPoint point) => TLane.Scramble(_shiftX, point.X);

    [MethodImpl(Inline.Always)]
    public readonly TLane Y(NetPoint point) => TLane.Scramble(_shiftY, point.Y);

    [MethodImpl(Inline.Always)]
    private static TLane WithinCell(TLane offset, int doublings) => offset * SampleCount.Weight(doublings);
}
