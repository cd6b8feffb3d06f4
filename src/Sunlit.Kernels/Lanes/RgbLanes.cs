namespace Sunlit.Kernels.Lanes;

/// <summary>A colour in each lane.</summary>
[method: MethodImpl(Inline.Always)]
internal struct RgbLanes<TLane>(TLane red, TLane green, TLane blue) where TLane : struct, ILanes<TLane>
{
    public TLane R = red;
    public TLane G = green;
    public TLane B = blue;

    [MethodImpl(Inline.Always)]
    public static implicit operator RgbLanes<TLane>(in Rgb color) => new(color.R, color.G, color.B);

    [MethodImpl(Inline.Always)]
    public static RgbLanes<TLane> operator *(in RgbLanes<TLane> a, in RgbLanes<TLane> b) => new(a.R * b.R, a.G * b.G, a.B * b.B);

    [MethodImpl(Inline.Always)]
    public static RgbLanes<TLane> operator *(in RgbLanes<TLane> a, TLane scale) => new(a.R * scale, a.G * scale, a.B * scale);

    /// <summary>Adds <paramref name="color"/> times <paramref name="scale"/>.</summary>
    [MethodImpl(Inline.Always)]
    public void Add(in RgbLanes<TLane> color, TLane scale)
    {
        R = TLane.MultiplyAdd(color.R, scale, R);
        G = TLane.MultiplyAdd(color.G, scale, G);
        B = TLane.MultiplyAdd(color.B, scale, B);
    }

    [MethodImpl(Inline.Always)]
    public Rgb Get(int lane) => new(TLane.At(ref R, lane), TLane.At(ref G, lane), TLane.At(ref B, lane));

    [MethodImpl(Inline.Always)]
    public void Set(int lane, in Rgb color)
    {
        TLane.At(ref R, lane) = color.R;
        TLane.At(ref G, lane) = color.G;
        TLane.At(ref B, lane) = color.B;
    }

    [MethodImpl(Inline.Always)]
    public static RgbLanes<TLane> operator +(in RgbLanes<TLane> a, in RgbLanes<TLane> b) => new(a.R + b.R, a.G + b.G, a.B + b.B);

    [MethodImpl(Inline.Always)]
    public static RgbLanes<TLane> operator -(in RgbLanes<TLane> a, in RgbLanes<TLane> b) => new(a.R - b.R, a.G - b.G, a.B - b.B);

    [MethodImpl(Inline.Always)]
    public static RgbLanes<TLane> Grey(TLane level) => new(level, level, level);

    [MethodImpl(Inline.Always)]
    public static RgbLanes<TLane> Select(TLane mask, in RgbLanes<TLane> whereSet, in RgbLanes<TLane> elsewhere) => new(
        TLane.Select(mask, whereSet.R, elsewhere.R), TLane.Select(mask, whereSet.G, elsewhere.G),
        TLane.Select(mask, whereSet.B, elsewhere.B));

    [MethodImpl(Inline.Always)]
    public readonly TLane Largest() => TLane.Max(R, TLane.Max(G, B));

    [MethodImpl(Inline.Always)]
    public readonly TLane Sum() => R + G + B;
}
