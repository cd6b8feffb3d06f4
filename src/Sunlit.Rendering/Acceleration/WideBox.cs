using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Lanes;

namespace Sunlit.Rendering.Acceleration;

/// <summary>A box in two vector registers. For a primitive's box, the spare lane of <see cref="Min"/> holds its number.</summary>
[method: MethodImpl(Inline.Always)]
internal struct WideBox(Vector128<float> min, Vector128<float> max)
{
    // Above any primitive's number, and far enough from it that arithmetic on the spare lane never meets a slow denormal.
    private const float Spare = 1e6f;

    public Vector128<float> Min = min;
    public Vector128<float> Max = max;

    public static WideBox Empty
    {
        [MethodImpl(Inline.Always)]
        get => new(Vector128.Create(float.MaxValue), Vector128.Create(float.MinValue));
    }

    public readonly int Primitive => LaneIndex.Decode(Min[3]);

    /// <summary>Twice the centre, which orders boxes just as well.</summary>
    public readonly Vector128<float> Middle
    {
        [MethodImpl(Inline.Always)]
        get => Min + Max;
    }

    /// <summary>Half the surface area.</summary>
    public readonly float Area
    {
        [MethodImpl(Inline.Always)]
        get => Areas.ToScalar();
    }

    /// <summary><see cref="Area"/> in every lane.</summary>
    public readonly Vector128<float> Areas
    {
        [MethodImpl(Inline.Always)]
        get
        {
            Vector128<float> size = Max - Min;
            Vector128<float> faces = size * Vector128.Shuffle(size, Vector128.Create(1, 2, 0, 0));
            return Vector128.Shuffle(faces, Vector128<int>.Zero) + Vector128.Shuffle(faces, Vector128.Create(1))
                + Vector128.Shuffle(faces, Vector128.Create(2));
        }
    }

    [MethodImpl(Inline.Always)]
    public static WideBox Of(in Bounds bounds, int primitive) => new(
        Vector128.Create(bounds.Min.X, bounds.Min.Y, bounds.Min.Z, LaneIndex.Encode(primitive)),
        Vector128.Create(bounds.Max.X, bounds.Max.Y, bounds.Max.Z, Spare));

    /// <summary>The box of a triangle, which is empty if the triangle has no area.</summary>
    [MethodImpl(Inline.Always)]
    public static WideBox Around(Vec3 a, Vec3 b, Vec3 c, int primitive)
    {
        if (Vec3.Cross(b - a, c - a) is { X: 0f, Y: 0f, Z: 0f })
            return Empty;
        Vector128<float> first = Vector128.Create(a.X, a.Y, a.Z, LaneIndex.Encode(primitive));
        Vector128<float> second = Vector128.Create(b.X, b.Y, b.Z, Spare), third = Vector128.Create(c.X, c.Y, c.Z, Spare);
        return new(Native.Min(first, Native.Min(second, third)), Native.Max(first, Native.Max(second, third)));
    }

    public readonly Bounds ToBounds() => new(new Vec3(Min[0], Min[1], Min[2]), new Vec3(Max[0], Max[1], Max[2]));

    [MethodImpl(Inline.Always)]
    public void Include(Vector128<float> min, Vector128<float> max)
    {
        Min = Native.Min(Min, min);
        Max = Native.Max(Max, max);
    }
}
