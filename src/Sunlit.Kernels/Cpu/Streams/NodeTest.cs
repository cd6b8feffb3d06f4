using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary><see cref="BoxTest"/> turned on its side: one ray of a packet against all eight children of a node.</summary>
internal static unsafe class NodeTest
{
    /// <summary>The children that the ray enters, a bit for each, and the distances at which it does.</summary>
    [MethodImpl(Inline.Always)]
    public static uint Enter(float* node, Slabs* slabs, nint lane, float limit, out Vector256<float> near)
    {
        Vector256<int> entry = Vector256<int>.Zero, exit = Vector256.Create(limit).AsInt32();
        Clip(node + BvhLayout.CenterX, (float*)&slabs->ScaleX + lane, (float*)&slabs->ShiftX + lane, ref entry, ref exit);
        Clip(node + BvhLayout.CenterY, (float*)&slabs->ScaleY + lane, (float*)&slabs->ShiftY + lane, ref entry, ref exit);
        Clip(node + BvhLayout.CenterZ, (float*)&slabs->ScaleZ + lane, (float*)&slabs->ShiftZ + lane, ref entry, ref exit);
        near = entry.AsSingle();
        return Entered(entry, exit).AsSingle().ExtractMostSignificantBits();
    }

    /// <summary>The same as a mask, for a ray whose three scales, and whose three shifts, lie side by side.</summary>
    [MethodImpl(Inline.Always)]
    public static Vector256<int> Enter(float* node, float* scale, float* shift, float limit, out Vector256<int> near)
    {
        Vector256<int> entry = Vector256<int>.Zero, exit = Vector256.Create(limit).AsInt32();
        Clip(node + BvhLayout.CenterX, scale, shift, ref entry, ref exit);
        Clip(node + BvhLayout.CenterY, scale + 1, shift + 1, ref entry, ref exit);
        Clip(node + BvhLayout.CenterZ, scale + 2, shift + 2, ref entry, ref exit);
        near = entry;
        return Entered(entry, exit);
    }

    [MethodImpl(Inline.Always)]
    private static Vector256<int> Entered(Vector256<int> entry, Vector256<int> exit) =>
        Vector256.GreaterThan(exit + Vector256.Create(BvhLayout.SlackSteps), entry);

    [MethodImpl(Inline.Always)]
    private static void Clip(float* centers, float* rayScale, float* shift, ref Vector256<int> entry, ref Vector256<int> exit)
    {
        Vector256<float> scale = Vector256.Create(*rayScale), span = Vector256.Abs(scale);
        Vector256<float> middle = Native.MultiplyAdd(Vector256.Load(centers), scale, Vector256.Create(*shift));
        Vector256<float> half = Vector256.Load(centers + BvhLayout.HalfX);
        entry = Vector256.Max(entry, Native.SubtractProduct(half, span, middle).AsInt32());
        exit = Vector256.Min(exit, Native.MultiplyAdd(half, span, middle).AsInt32());
    }
}
