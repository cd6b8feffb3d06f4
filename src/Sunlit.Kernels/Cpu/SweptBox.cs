using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// A box that turns evenly into another as time goes from 0 to 1, and so holds every line from the one to the other. It overlaps a
/// third box while each of its six faces is on the right side of that box's opposite face, which starts or ends at one moment.
/// </summary>
internal readonly unsafe struct SweptBox
{
    private readonly Face _lowX, _lowY, _lowZ, _highX, _highY, _highZ;

    public SweptBox(in Bounds from, in Bounds to)
    {
        // Mirrored, a high face is a low one.
        (_lowX, _highX) = (new Face(from.Min.X, to.Min.X), new Face(-from.Max.X, -to.Max.X));
        (_lowY, _highY) = (new Face(from.Min.Y, to.Min.Y), new Face(-from.Max.Y, -to.Max.Y));
        (_lowZ, _highZ) = (new Face(from.Min.Z, to.Min.Z), new Face(-from.Max.Z, -to.Max.Z));
    }

    /// <summary>The children of a node that it overlaps at some time, a bit for each.</summary>
    [MethodImpl(Inline.Always)]
    public uint Overlaps(float* node)
    {
        Vector256<float> entry = Vector256<float>.Zero, exit = Vector256<float>.One;
        Clip(_lowX, _highX, node + BvhLayout.CenterX, ref entry, ref exit);
        Clip(_lowY, _highY, node + BvhLayout.CenterY, ref entry, ref exit);
        Clip(_lowZ, _highZ, node + BvhLayout.CenterZ, ref entry, ref exit);
        uint present = (1u << BvhLayout.ChildCount(((int*)node)[BvhLayout.Orders])) - 1;
        return Vector256.LessThanOrEqual(entry, exit * 1.00001f).ExtractMostSignificantBits() & present;
    }

    [MethodImpl(Inline.Always)]
    private static void Clip(in Face low, in Face high, float* centers, ref Vector256<float> entry, ref Vector256<float> exit)
    {
        Vector256<float> center = Vector256.Load(centers), half = Vector256.Load(centers + BvhLayout.HalfX);
        low.KeepBelow(half + center, ref entry, ref exit);
        high.KeepBelow(half - center, ref entry, ref exit);
    }

    [method: MethodImpl(Inline.Always)]
    private readonly struct Face(float from, float to)
    {
        private readonly float _start = from;
        private readonly float _pace = 1f / (MathF.Abs(to - from) > BvhLayout.SmallestStep ? to - from : -BvhLayout.SmallestStep);

        [MethodImpl(Inline.Always)]
        public void KeepBelow(Vector256<float> bound, ref Vector256<float> entry, ref Vector256<float> exit)
        {
            // A rising face is below the bound until this time, and a falling one from then on.
            Vector256<float> paces = Vector256.Create(_pace), time = (bound - Vector256.Create(_start)) * paces;
            Vector256<float> rises = Vector256.GreaterThan(paces, Vector256<float>.Zero);
            entry = Native.Max(entry, Vector256.AndNot(time, rises));
            exit = Native.Min(exit, Vector256.ConditionalSelect(rises, time, exit));
        }
    }
}
