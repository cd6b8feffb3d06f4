using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>Tests a packet against one box after another. It is made to live in registers.</summary>
[method: MethodImpl(Inline.Always)]
internal readonly unsafe struct BoxTest(in Slabs slabs, Floats limit)
{
    private readonly Floats _scaleX = slabs.ScaleX, _scaleY = slabs.ScaleY, _scaleZ = slabs.ScaleZ;
    private readonly Floats _shiftX = slabs.ShiftX, _shiftY = slabs.ShiftY, _shiftZ = slabs.ShiftZ;
    private readonly Floats _spanX = Simd.Abs(slabs.ScaleX), _spanY = Simd.Abs(slabs.ScaleY), _spanZ = Simd.Abs(slabs.ScaleZ);

    /// <summary>A bit for each ray that enters a child, given the address of its first field.</summary>
    /// <param name="near">The distance at which it does, and infinity if it does not.</param>
    [MethodImpl(Inline.Always)]
    public uint Enter(float* child, out Floats near)
    {
        Clip(child, out Integers entry, out Integers exit);
        Floats enters = Register.AsFloats(Simd.GreaterThan(exit, entry));
        near = Register.Select(enters, Register.AsFloats(entry), Simd.Create(float.PositiveInfinity));
        return Register.Exceeding(exit, entry);
    }

    [MethodImpl(Inline.Always)]
    public uint Enter(float* child)
    {
        Clip(child, out Integers entry, out Integers exit);
        return Register.Exceeding(exit, entry);
    }

    /// <summary>A bit for each ray that enters some child of a node.</summary>
    [MethodImpl(Inline.Always)]
    public uint EnterAny(float* node)
    {
        uint entering = 0;
        for (float* child = node, end = node + BvhLayout.ChildCount(((int*)node)[BvhLayout.Orders]); child < end; child++)
            entering |= Enter(child);
        return entering;
    }

    [MethodImpl(Inline.Always)]
    private void Clip(float* child, out Integers entry, out Integers exit)
    {
        entry = Integers.Zero;
        exit = Bits(limit);
        Clip(child + BvhLayout.CenterX, _scaleX, _shiftX, _spanX, ref entry, ref exit);
        Clip(child + BvhLayout.CenterY, _scaleY, _shiftY, _spanY, ref entry, ref exit);
        Clip(child + BvhLayout.CenterZ, _scaleZ, _shiftZ, _spanZ, ref entry, ref exit);
        exit += Simd.Create(BvhLayout.SlackSteps);
    }

    [MethodImpl(Inline.Always)]
    private static void Clip(
        float* center, Floats scale, Floats shift, Floats span, ref Integers entry, ref Integers exit)
    {
        Floats middle = Native.MultiplyAdd(Simd.Create(*center), scale, shift), half = Simd.Create(center[BvhLayout.HalfX]);

        // Floats order like their bits unless both are negative, when the box is missed anyway; and more ports compare integers.
        entry = Simd.Max(entry, Bits(Native.SubtractProduct(half, span, middle)));
        exit = Simd.Min(exit, Bits(Native.MultiplyAdd(half, span, middle)));
    }

    [MethodImpl(Inline.Always)]
    private static Integers Bits(Floats value) => Register.AsIntegers(value);
}
