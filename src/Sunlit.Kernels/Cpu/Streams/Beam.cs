using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>
/// A block of rays that go nearly the same way, as one thick ray: it enters a box when the first of them could, and leaves it when the
/// last could (interval arithmetic, as in Boulos 2006).
/// </summary>
internal unsafe struct Beam
{
    // Directions that differ by more than this share of their length enter many boxes that no single ray does.
    private const float WidestSpread = 0.04f;

    // As in Slabs, for the near planes and the far ones.
    private Vector128<float> _nearScale, _nearShift, _nearSpan, _farScale, _farShift, _farSpan;

    /// <summary>Picks the beam's octant from <see cref="BvhLayout.Orders"/>.</summary>
    public int OrderShift;

    /// <summary>False if the live rays spread too much, or go to both sides of some axis.</summary>
    [MethodImpl(Inline.Always)]
    public bool TryEnclose(ref RayLanes<VectorLanes> rays, VectorLanes alive)
    {
        Range(ref rays.Direction, alive, out Vector128<float> least, out Vector128<float> most);
        Vector128<float> zero = Vector128<float>.Zero, backwards = Vector128.LessThan(least, zero);
        Vector128<float> fast = Native.Max(most, -least), slow = Native.Max(least, -most);
        Vector128<float> isNarrow = Vector128.LessThanOrEqual(most - least, Vector128.Create(WidestSpread * (fast[0] + fast[1] + fast[2])));
        if ((isNarrow & Vector128.GreaterThanOrEqual(slow, zero)).ExtractMostSignificantBits() != 15)
            return false;
        Range(ref rays.Origin, alive, out least, out most);
        Vector128<float> sign = backwards & Vector128.Create(-0f), smallest = Vector128.Create(BvhLayout.SmallestStep);
        _nearSpan = Vector128<float>.One / Native.Max(fast, smallest);
        _farSpan = Vector128<float>.One / Native.Max(slow, smallest);
        _nearScale = _nearSpan | sign;
        _farScale = _farSpan | sign;
        _nearShift = -Vector128.ConditionalSelect(backwards, least, most) * _nearScale;
        _farShift = -Vector128.ConditionalSelect(backwards, most, least) * _farScale;
        OrderShift = ((int)backwards.ExtractMostSignificantBits() & 7) * BvhLayout.OrderBits;
        return true;
    }

    /// <summary>The mask of the children that the beam enters, and the distances at which it does.</summary>
    [MethodImpl(Inline.Always)]
    public static Vector256<int> Enter(Beam* beam, float* node, int limit, out Vector256<int> near)
    {
        Clip((float*)beam, node + BvhLayout.CenterX, out Vector256<int> nearX, out Vector256<int> farX);
        Clip((float*)beam + 1, node + BvhLayout.CenterY, out Vector256<int> nearY, out Vector256<int> farY);
        Clip((float*)beam + 2, node + BvhLayout.CenterZ, out Vector256<int> nearZ, out Vector256<int> farZ);
        near = Vector256.Max(Vector256.Max(nearX, nearY), Vector256.Max(nearZ, Vector256<int>.Zero));
        Vector256<int> far = Vector256.Min(Vector256.Min(farX, farY), Vector256.Min(farZ, Vector256.Create(limit)));
        return Vector256.GreaterThan(far + Vector256.Create(BvhLayout.SlackSteps), near);
    }

    /// <summary>The bits of the largest limit, which are negative if every ray has finished.</summary>
    [MethodImpl(Inline.Always)]
    public static int Reach(VectorLanes limits)
    {
        Vector128<float> most = Register.Fold(limits.Value);
        most = Native.Max(most, Vector128.Shuffle(most, Vector128.Create(2, 3, 0, 1)));
        return Native.Max(most, Vector128.Shuffle(most, Vector128.Create(1, 0, 3, 2))).AsInt32().ToScalar();
    }

    [MethodImpl(Inline.Always)]
    private static void Clip(float* axis, float* centers, out Vector256<int> near, out Vector256<int> far)
    {
        Vector256<float> center = Vector256.Load(centers), half = Vector256.Load(centers + BvhLayout.HalfX);
        near = Native.SubtractProduct(
            half, Vector256.Create(axis[8]), Native.MultiplyAdd(center, Vector256.Create(axis[0]), Vector256.Create(axis[4]))).AsInt32();
        far = Native.MultiplyAdd(
            half, Vector256.Create(axis[20]), Native.MultiplyAdd(center, Vector256.Create(axis[12]), Vector256.Create(axis[16]))).AsInt32();
    }

    [MethodImpl(Inline.Always)]
    private static void Range(ref Vec3Lanes<VectorLanes> vectors, VectorLanes alive, out Vector128<float> least, out Vector128<float> most)
    {
        most = Largest(vectors.X, vectors.Y, vectors.Z, alive);
        least = -Largest(-vectors.X, -vectors.Y, -vectors.Z, alive);
    }

    [MethodImpl(Inline.Always)]
    private static Vector128<float> Largest(VectorLanes x, VectorLanes y, VectorLanes z, VectorLanes alive)
    {
        VectorLanes none = float.MinValue;
        Vector128<float> a = Register.Fold(VectorLanes.Select(alive, x, none).Value),
            b = Register.Fold(VectorLanes.Select(alive, y, none).Value);
        Vector128<float> c = Register.Fold(VectorLanes.Select(alive, z, none).Value), d = c;
        Native.Transpose(ref a, ref b, ref c, ref d);
        return Native.Max(Native.Max(a, b), Native.Max(c, d));
    }
}
