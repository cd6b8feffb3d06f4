using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>A triangle in the form that the ray test wants.</summary>
internal readonly struct Triangle(Vec3 corner, Vec3 first, Vec3 second, float tolerance, int instance, int primitive)
{
    /// <summary>The triangle belongs to whichever instance of its mesh is being tested.</summary>
    public const int AnyInstance = -1;

    private const float Rounding = 2.4e-7f;

    // Fields, since each word of a field goes from memory to all lanes in one instruction.
    public readonly Vec3 Corner = corner;
    public readonly Vec3 First = first;
    public readonly Vec3 Second = second;

    /// <summary>Times the distance to the corner, this bounds the test's rounding error.</summary>
    public readonly float Tolerance = tolerance;

    public readonly int Instance = instance;
    public readonly int Primitive = primitive;

    [MethodImpl(Inline.Always)]
    public static Triangle Through(Vec3 a, Vec3 b, Vec3 c, int instance, int primitive) =>
        new(a, b - a, c - a, Rounding * Scalar.Max((b - a).LargestMagnitude, (c - a).LargestMagnitude), instance, primitive);

    [MethodImpl(Inline.Always)]
    public int InstanceOr(int current) => Instance == AnyInstance ? current : Instance;

    /// <summary>Möller and Trumbore's test, with each edge moved out by the rounding error so that shared edges cannot leak.</summary>
    /// <returns>The mask of the rays that cross within the limit. The other results are still to be divided by the determinant.</returns>
    [MethodImpl(Inline.Always)]
    public TLane Cross<TLane>(ref RayLanes<TLane> rays, TLane limit, out TLane scaled, out TLane u, out TLane v, out TLane determinant)
        where TLane : struct, ILanes<TLane>
    {
        Vec3Lanes<TLane> second = Second;
        Vec3Lanes<TLane> across = rays.Direction.Cross(second), offset = rays.Origin - Corner;
        u = offset.Dot(across);
        TLane error = (TLane.Abs(offset.X) + TLane.Abs(offset.Y) + TLane.Abs(offset.Z)) * rays.Speed * Tolerance;
        Vec3Lanes<TLane> first = First;
        TLane signed = first.Dot(across);
        Vec3Lanes<TLane> lever = offset.Cross(first);
        determinant = TLane.Abs(signed);
        v = TLane.FlipSign(rays.Direction.Dot(lever), signed);
        u = TLane.FlipSign(u, signed);
        scaled = TLane.FlipSign(second.Dot(lever), signed);
        TLane inside = TLane.Min(TLane.Min(TLane.Min(u, v), determinant - u - v) + error, scaled) > 0f;
        return inside & (scaled < limit * determinant);
    }
}
