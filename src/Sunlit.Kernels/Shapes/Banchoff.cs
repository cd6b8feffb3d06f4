using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>The surface x⁴ + y⁴ + z⁴ − x² − y² − z² + ⅜ = 0.</summary>
internal static class Banchoff
{
    /// <summary>No coordinate of the surface is larger.</summary>
    public const float HalfSize = 1.1f;

    public const float BoundingRadius = 1.65f;

    [MethodImpl(Inline.Never)]
    public static void Intersect<TLane>(ref RayLanes<TLane> rays, ref HitLanes<TLane> hits) where TLane : struct, ILanes<TLane>
    {
        Unsafe.SkipInit(out BoundedLine<TLane> line);
        if (!line.Clip(BoundingRadius, ref rays, ref hits))
            return;
        Quartic<TLane> quartic = default;
        quartic.Constant = 0.375f;
        AddAxis(line.Nearest.X, line.Unit.X, ref quartic);
        AddAxis(line.Nearest.Y, line.Unit.Y, ref quartic);
        AddAxis(line.Nearest.Z, line.Unit.Z, ref quartic);
        quartic.Fourth = TLane.Max(quartic.Fourth, 0.3f);
        line.Record(quartic.FirstRoot(line.Low, line.High, out TLane root), root, ref hits);
    }

    public static void Describe(ref ShapePoint point)
    {
        Vec3 p = point.Position;
        point.Geometric = new Vec3(p.X * (2f * p.X * p.X - 1f), p.Y * (2f * p.Y * p.Y - 1f), p.Z * (2f * p.Z * p.Z - 1f));
    }

    /// <summary>Adds x⁴ − x², where x = start + s·step.</summary>
    [MethodImpl(Inline.Never)]
    private static void AddAxis<TLane>(TLane start, TLane step, ref Quartic<TLane> quartic) where TLane : struct, ILanes<TLane>
    {
        TLane startSquared = start * start, stepSquared = step * step;
        quartic.Fourth += stepSquared * stepSquared;
        quartic.Third += 4f * stepSquared * step * start;
        quartic.Second += stepSquared * (6f * startSquared - 1f);
        quartic.First += step * start * (4f * startSquared - 2f);
        quartic.Constant += startSquared * (startSquared - 1f);
    }
}
