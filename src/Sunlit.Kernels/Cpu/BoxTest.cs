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
        Vector<float> x = Native.MultiplyAdd(new Vector<float>(child[BvhLayout.CenterX]), scaleX, shiftX);
        Vector<float> y = Native.MultiplyAdd(new Vector<float>(child[BvhLayout.CenterY]), scaleY, shiftY);
        Vector<float> z = Native.MultiplyAdd(new Vector<float>(child[BvhLayout.CenterZ]), scaleZ, shiftZ);
        Vector<float> halfX = new(child[BvhLayout.HalfX]);
        Vector<float> halfY = new(child[BvhLayout.HalfY]);
        Vector<float> halfZ = new(child[BvhLayout.HalfZ]);

        // Floats order like their bits unless both are negative, when the box is missed anyway; and more ports compare integers.
        Vector<int> entry = Vector.Max(Bits(Native.SubtractProduct(halfX, spanX, x)), Vector<int>.Zero);
        Vector<int> exit = Vector.Min(Bits(Native.MultiplyAdd(halfX, spanX, x)), Bits(limit));
        entry = Vector.Max(entry, Bits(Native.SubtractProduct(halfY, spanY, y)));
        exit = Vector.Min(exit, Bits(Native.MultiplyAdd(halfY, spanY, y)));
        entry = Vector.Max(entry, Bits(Native.SubtractProduct(halfZ, spanZ, z)));
        exit = Vector.Min(exit, Bits(Native.MultiplyAdd(halfZ, spanZ, z)));
        near = Vector.AsVectorSingle(entry);
        return Vector.AsVectorSingle(Vector.GreaterThan(exit + new Vector<int>(BvhLayout.SlackSteps), entry));
    }

    [MethodImpl(Inline.Always)]
    private static Vector<int> Bits(Vector<float> value) => Vector.AsVectorInt32(value);
}
