namespace Sunlit.Kernels.Lanes;

/// <summary>
/// What a device must do with lanes whose bits are 32-bit integers. Kernels use it through <see cref="WordLanes{TLane}"/>.
/// </summary>
internal interface IWordOperations<TSelf>
{
    static abstract TSelf Word(uint value);

    static abstract TSelf AddWords(TSelf a, TSelf b);

    static abstract TSelf MultiplyWords(TSelf a, TSelf b);

    static abstract TSelf AndWords(TSelf a, TSelf b);

    static abstract TSelf OrWords(TSelf a, TSelf b);

    static abstract TSelf XorWords(TSelf a, TSelf b);

    static abstract TSelf ShiftLeft(TSelf words, int count);

    static abstract TSelf ShiftRight(TSelf words, int count);

    static abstract TSelf ReverseBits(TSelf words);

    /// <summary>Gives a mask.</summary>
    static abstract TSelf EqualWords(TSelf a, TSelf b);

    /// <summary>From floats to words, towards zero.</summary>
    static abstract TSelf Truncate(TSelf value);

    /// <summary>From signed words to floats.</summary>
    static abstract TSelf ToFloat(TSelf words);

    /// <summary>An element for each lane. <paramref name="first"/> is the table's first, or with one lane the one that it wants.</summary>
    static abstract TSelf Gather(in uint first, TSelf indices);

    /// <summary>The same for rows.</summary>
    static abstract void Gather(in Row first, TSelf indices, out TSelf x, out TSelf y, out TSelf z, out TSelf w);
}
