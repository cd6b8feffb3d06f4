using System.Numerics;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu;

/// <summary>Tests a packet against one box after another. It is made to live in registers.</summary>
[method: MethodImpl(Inline.Always)]
internal readonly unsafe struct BoxTest(in Slabs slabs, Floats limit)
{
    private readonly Floats _scaleX = slabs.ScaleX, _scaleY = slabs.ScaleY, _scaleZ = slabs.ScaleZ;
    private readonly Floats _shiftX = slabs.ShiftX, _shiftY = slabs.ShiftY, _shiftZ = slabs.ShiftZ;
    private readonly Floats _spanX = Simd.Abs(slabs.ScaleX), _spanY = Simd.Abs(slabs.ScaleY), _spanZ = Simd.Abs(slabs.ScaleZ);

    /// <summary>The mask of the rays that enter a child, given the address of its first field, and the distance at which they do.</summary>
    [MethodImpl(Inline.Always)]
    public Floats Enter(float* child, out Floats near)
    {
        Integers entry = Integers.Zero, exit = Bits(limit);
        Clip(child + BvhLayout.CenterX, _scaleX, _shiftX, _spanX, ref entry, ref exit);
        Clip(child + BvhLayout.CenterY, _scaleY, _shiftY, _spanY, ref entry, ref exit);
        Clip(child + BvhLayout.CenterZ, _scaleZ, _shiftZ, _spanZ, ref entry, ref exit);
        near = Register.AsFloats(entry);
        return Register.AsFloats(Simd.GreaterThan(exit + Simd.Create(BvhLayout.SlackSteps), entry));
    }

    /// <summary>A bit for each ray that enters some child of a node.</summary>
    [MethodImpl(Inline.Always)]
    public uint EnterAny(float* node)
    {
        Floats entering = default;
        for (float* child = node, end = node + BvhLayout.ChildCount(((int*)node)[BvhLayout.Orders]); child < end; child++)
            entering |= Enter(child, out _);
        return (uint)VectorLanes.Bits(new VectorLanes(entering));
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
