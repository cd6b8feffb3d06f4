using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary><see cref="BoxTest"/> turned on its side: one ray of a packet against all eight children of a node.</summary>
internal static unsafe class NodeTest
{
    /// <summary>The children that the ray enters, a bit for each, and the distances at which it does.</summary>
    [MethodImpl(Inline.Always)]
    public static uint Enter(float* node, Slabs* slabs, nint lane, float limit, out Vector256<float> near)
    {
        Vector256<int> entry = Vector256<int>.Zero, exit = Vector256.Create(limit).AsInt32();
        Clip(node + BvhLayout.CenterX, &slabs->ScaleX, &slabs->ShiftX, lane, ref entry, ref exit);
        Clip(node + BvhLayout.CenterY, &slabs->ScaleY, &slabs->ShiftY, lane, ref entry, ref exit);
        Clip(node + BvhLayout.CenterZ, &slabs->ScaleZ, &slabs->ShiftZ, lane, ref entry, ref exit);
        near = entry.AsSingle();
        return Vector256.GreaterThan(exit + Vector256.Create(BvhLayout.SlackSteps), entry).AsSingle().ExtractMostSignificantBits();
    }

    [MethodImpl(Inline.Always)]
    private static void Clip(
        float* centers, Vector<float>* scales, Vector<float>* shifts, nint lane, ref Vector256<int> entry, ref Vector256<int> exit)
    {
        Vector256<float> scale = Vector256.Create(((float*)scales)[lane]), span = Vector256.Abs(scale);
        Vector256<float> middle = Native.MultiplyAdd(Vector256.Load(centers), scale, Vector256.Create(((float*)shifts)[lane]));
        Vector256<float> half = Vector256.Load(centers + BvhLayout.HalfX);
        entry = Vector256.Max(entry, Native.SubtractProduct(half, span, middle).AsInt32());
        exit = Vector256.Min(exit, Native.MultiplyAdd(half, span, middle).AsInt32());
    }
}
