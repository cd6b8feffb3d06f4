namespace Sunlit.Kernels.Sampling;

/// <summary>
/// Owen-scrambled Sobol points in two dimensions, after Burley, "Practical Hash-based Owen Scrambling" (2020).
/// Any aligned run of 2ᵏ indices is stratified, and different seeds are independent.
/// </summary>
internal static class Sequence
{
    [MethodImpl(Inline.Always)]
    public static uint Hash(uint seed, uint value)
    {
        uint bits = (seed ^ 0x9E3779B9u) * 0x85EBCA6Bu + value;
        bits = (bits ^ (bits >> 16)) * 0x7FEB352Du;
        bits = (bits ^ (bits >> 15)) * 0x846CA68Bu;
        return bits ^ (bits >> 16);
    }

    /// <summary>A number in [0, 1) with 23 digits, which is all that survives adding 1 to it.</summary>
    [MethodImpl(Inline.Always)]
    public static float ToFraction(uint digits) => (int)(digits >> 9) * (1f / (1 << 23));

    [MethodImpl(Inline.Always)]
    public static Vec2 Point(uint seed, uint index)
    {
        NetPoint digits = Digits(seed, index);
        return new Vec2(ToFraction(digits.X), ToFraction(digits.Y));
    }

    public static NetPoint Digits(uint seed, uint index)
    {
        uint shuffled = Scalar.ReverseBits(Permute(Scalar.ReverseBits(index), seed));

        // Sobol's second matrix is Pascal's triangle modulo 2, which five butterflies apply.
        uint second = shuffled ^ ((shuffled & 0xFFFF0000u) >> 16);
        second ^= (second & 0xFF00FF00u) >> 8;
        second ^= (second & 0xF0F0F0F0u) >> 4;
        second ^= (second & 0xCCCCCCCCu) >> 2;
        second ^= (second & 0xAAAAAAAAu) >> 1;
        uint firstSeed = Hash(seed, 1), secondSeed = (firstSeed ^ (firstSeed >> 15) ^ seed) * 0x2C1B3C6Du;
        return new NetPoint(Scalar.ReverseBits(Permute(shuffled, firstSeed)), Scalar.ReverseBits(Permute(second, secondSeed)));
    }

    /// <summary>One dimension only, which is cheaper, for an index whose bits are reversed already.</summary>
    [MethodImpl(Inline.Always)]
    public static float Number(uint seed, uint reversedIndex) =>
        ToFraction(Scalar.ReverseBits(Permute(Scalar.ReverseBits(Permute(reversedIndex, seed)), Hash(seed, 1))));

    /// <summary>A hash in which each bit depends only on those below it (Laine and Karras, with Vegdahl's constants).</summary>
    [MethodImpl(Inline.Always)]
    private static uint Permute(uint bits, uint seed)
    {
        bits ^= bits * 0x3D20ADEAu;
        bits += seed;
        bits *= (seed >> 16) | 1u;
        bits ^= bits * 0x05526C56u;
        return bits ^ (bits * 0x53A22864u);
    }
}
