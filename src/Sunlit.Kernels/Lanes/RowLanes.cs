namespace Sunlit.Kernels.Lanes;

/// <summary>A <see cref="Row"/> in each lane.</summary>
internal struct RowLanes<TLane> where TLane : struct, ILanes<TLane>
{
    public TLane X;
    public TLane Y;
    public TLane Z;
    public TLane W;

    public readonly Vec3Lanes<TLane> Vector
    {
        [MethodImpl(Inline.Always)]
        get => new(X, Y, Z);
    }

    public readonly RgbLanes<TLane> Color
    {
        [MethodImpl(Inline.Always)]
        get => new(X, Y, Z);
    }
}
