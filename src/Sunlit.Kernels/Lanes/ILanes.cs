namespace Sunlit.Kernels.Lanes;

/// <summary>
/// As many floats as the device works on at once: a SIMD register on a CPU, and one float on a GPU.
/// A comparison gives a mask, which is good only for &amp;, |, AndNot, Select, Any and Bits. The default value is an empty mask.
/// </summary>
internal interface ILanes<TSelf> : IWordOperations<TSelf> where TSelf : struct, ILanes<TSelf>
{
    static abstract int Width { get; }

    static abstract implicit operator TSelf(float value);
    static abstract TSelf operator +(TSelf a, TSelf b);
    static abstract TSelf operator -(TSelf a, TSelf b);
    static abstract TSelf operator -(TSelf a);
    static abstract TSelf operator *(TSelf a, TSelf b);
    static abstract TSelf operator /(TSelf a, TSelf b);
    static abstract TSelf operator <(TSelf a, TSelf b);
    static abstract TSelf operator >(TSelf a, TSelf b);
    static abstract TSelf operator <=(TSelf a, TSelf b);
    static abstract TSelf operator >=(TSelf a, TSelf b);
    static abstract TSelf operator &(TSelf a, TSelf b);
    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf AndNot(TSelf mask, TSelf excluded);
    static abstract TSelf Select(TSelf mask, TSelf whereSet, TSelf elsewhere);

    /// <summary>The mask as one bit for each lane.</summary>
    static abstract int Bits(TSelf mask);

    static abstract bool Any(TSelf mask);

    /// <summary>a·b + c</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>a·b − c</summary>
    static abstract TSelf MultiplySubtract(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Min(TSelf a, TSelf b);
    static abstract TSelf Max(TSelf a, TSelf b);
    static abstract TSelf Abs(TSelf value);
    static abstract TSelf Sqrt(TSelf value);
    static abstract TSelf Floor(TSelf value);

    /// <summary>Negates <paramref name="value"/> where <paramref name="sign"/> is negative.</summary>
    static abstract TSelf FlipSign(TSelf value, TSelf sign);

    static abstract TSelf Exp2(TSelf value);

    /// <summary>For positive values only.</summary>
    static abstract TSelf Log2(TSelf value);

    /// <summary>Exclusive-or of the binary digits of numbers in [0, 1) with those of the fraction <paramref name="digits"/>/2³².</summary>
    static abstract TSelf Scramble(TSelf fraction, uint digits);

    /// <summary>One lane, to read or to write.</summary>
    static abstract ref float At(ref TSelf lanes, int lane);
}
