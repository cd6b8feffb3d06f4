using System.Numerics;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu;

/// <summary>Tests a packet against one box after another. It is made to live in registers.</summary>
[method: MethodImpl(Inline.Always)]
internal readonly unsafe struct BoxTest(in Slabs slabs, Vector<float> limit)
{
    private readonly Vector<float> _scaleX = slabs.ScaleX, _scaleY = slabs.ScaleY, _scaleZ = slabs.ScaleZ;
    private readonly Vector<float> _shiftX = slabs.ShiftX, _shiftY = slabs.ShiftY, _shiftZ = slabs.ShiftZ;
    private readonly Vector<float> _spanX = Vector.Abs(slabs.ScaleX), _spanY = Vector.Abs(slabs.ScaleY), _spanZ = Vector.Abs(slabs.ScaleZ);

    /// <summary>The mask of the rays that enter a child, given the address of its first field, and the distance at which they do.</summary>
    [MethodImpl(Inline.Always)]
    public Vector<float> Enter(float* child, out Vector<float> near)
    {
        Vector<int> entry = Vector<int>.Zero, exit = Bits(limit);
        Clip(child + BvhLayout.CenterX, _scaleX, _shiftX, _spanX, ref entry, ref exit);
        Clip(child + BvhLayout.CenterY, _scaleY, _shiftY, _spanY, ref entry, ref exit);
        Clip(child + BvhLayout.CenterZ, _scaleZ, _shiftZ, _spanZ, ref entry, ref exit);
        near = Vector.AsVectorSingle(entry);
        return Vector.AsVectorSingle(Vector.GreaterThan(exit + new Vector<int>(BvhLayout.SlackSteps), entry));
    }

    /// <summary>A bit for each ray that enters some child of a node.</summary>
    [MethodImpl(Inline.Always)]
    public uint EnterAny(float* node)
    {
        Vector<float> entering = default;
        for (float* child = node, end = node + BvhLayout.ChildCount(((int*)node)[BvhLayout.Orders]); child < end; child++)
            entering |= Enter(child, out _);
        return (uint)VectorLanes.Bits(new VectorLanes(entering));
    }

    [MethodImpl(Inline.Always)]
    private static void Clip(
        float* center, Vector<float> scale, Vector<float> shift, Vector<float> span, ref Vector<int> entry, ref Vector<int> exit)
    {
        Vector<float> middle = Native.MultiplyAdd(new Vector<float>(*center), scale, shift), half = new(center[BvhLayout.HalfX]);

        // Floats order like their bits unless both are negative, when the box is missed anyway; and more ports compare integers.
        entry = Vector.Max(entry, Bits(Native.SubtractProduct(half, span, middle)));
        exit = Vector.Min(exit, Bits(Native.MultiplyAdd(half, span, middle)));
    }

    [MethodImpl(Inline.Always)]
    private static Vector<int> Bits(Vector<float> value) => Vector.AsVectorInt32(value);
}
