using System.Numerics;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>Tests a packet against one box after another. It is made to live in registers.</summary>
[method: MethodImpl(Inline.Always)]
internal readonly unsafe struct BoxTest(in Slabs slabs, Vector<float> limit)
{
    private readonly Vector<float> scaleX = slabs.ScaleX, scaleY = slabs.ScaleY, scaleZ = slabs.ScaleZ;
    private readonly Vector<float> shiftX = slabs.ShiftX, shiftY = slabs.ShiftY, shiftZ = slabs.ShiftZ;
    private readonly Vector<float> spanX = Vector.Abs(slabs.ScaleX), spanY = Vector.Abs(slabs.ScaleY), spanZ = Vector.Abs(slabs.ScaleZ);

    /// <summary>The mask of the rays that enter a child, given the address of its first field, and the distance at which they do.</summary>
    [MethodImpl(Inline.Always)]
    public Vector<float> Enter(float* child, out Vector<float> near)
    {
        Vector<int> entry = Vector<int>.Zero, exit = Bits(limit);
        Clip(child + BvhLayout.CenterX, scaleX, shiftX, spanX, ref entry, ref exit);
        Clip(child + BvhLayout.CenterY, scaleY, shiftY, spanY, ref entry, ref exit);
        Clip(child + BvhLayout.CenterZ, scaleZ, shiftZ, spanZ, ref entry, ref exit);
        near = Vector.AsVectorSingle(entry);
        return Vector.AsVectorSingle(Vector.GreaterThan(exit + new Vector<int>(BvhLayout.SlackSteps), entry));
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
