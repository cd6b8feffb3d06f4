using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>
/// A quaternion Julia set, sphere traced as in Hart, Sandin and Kauffman (1989). The constant has the real part Radius and the
/// imaginary part Axis; a ray stops within Thickness of the set, in world units.
/// </summary>
internal static class Julia
{
    public const float BoundingRadius = 1.7320508f;

    /// <summary>The shaded point stands this many times the Thickness off the surface.</summary>
    public const float Clearance = 20f;

    private const float Escape = 10f;
    private const int MaximumSteps = 2000;

    [MethodImpl(Inline.Never)]
    public static void Intersect<TLane>(in ShapeData julia, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TLane : struct, ILanes<TLane>
    {
        Unsafe.SkipInit(out BoundedLine<TLane> line);
        if (!line.Clip(BoundingRadius, ref rays, ref hits))
            return;
        TLane position = line.Low, marching = line.Low < line.High, arrived = default;

        // A step below a float's resolution would never arrive.
        TLane nearEnough = TLane.Max(julia.Thickness * line.Speed, 3e-7f);
        for (int step = 0; step < MaximumSteps && TLane.Any(marching); step++)
        {
            TLane clearance = DistanceBound(julia, line.Nearest.Plus(line.Unit, position), marching);
            TLane arrives = marching & (clearance < nearEnough);
            position = TLane.Select(marching, position + TLane.Max(clearance, 0f), position);
            arrived |= arrives;
            marching = TLane.AndNot(marching, arrives) & (position < line.High);
        }
        line.Record(arrived, TLane.Max(position, line.Low + 3e-7f), ref hits);
    }

    /// <summary>The normal is the gradient of |z| after the last iteration, from the derivative of z along each axis.</summary>
    [MethodImpl(Inline.Never)]
    public static void Describe(in ShapeData julia, ref ShapePoint point)
    {
        float real = point.Position.X;
        Vec3 imaginary = new(point.Position.Y, point.Position.Z, 0f);
        Vec3 realSlope = Vec3.UnitX, iSlope = Vec3.UnitY, jSlope = Vec3.UnitZ, kSlope = Vec3.Zero;

        // Far past the escape, squaring no longer turns the gradient, and would soon overflow.
        for (int step = 0; step < julia.Steps && real * real + imaginary.LengthSquared < 1e8f; step++)
        {
            Vec3 nextSlope = realSlope * real - iSlope * imaginary.X - jSlope * imaginary.Y - kSlope * imaginary.Z;
            iSlope = iSlope * real + realSlope * imaginary.X;
            jSlope = jSlope * real + realSlope * imaginary.Y;
            kSlope = kSlope * real + realSlope * imaginary.Z;
            float scale = 1f / (nextSlope.LargestMagnitude + iSlope.LargestMagnitude + jSlope.LargestMagnitude + 1e-30f);
            realSlope = nextSlope * scale;
            iSlope *= scale;
            jSlope *= scale;
            kSlope *= scale;
            float nextReal = real * real - imaginary.LengthSquared + julia.Radius;
            imaginary = imaginary * (2f * real) + julia.Axis;
            real = nextReal;
        }
        point.Geometric = realSlope * real + iSlope * imaginary.X + jSlope * imaginary.Y + kSlope * imaginary.Z;
    }

    /// <summary>|z|·ln|z| / 2|z′|. Norms of quaternions multiply, so only the square of |z′| is carried.</summary>
    [MethodImpl(Inline.Always)]
    private static TLane DistanceBound<TLane>(in ShapeData julia, in Vec3Lanes<TLane> point, TLane active)
        where TLane : struct, ILanes<TLane>
    {
        TLane real = point.X, i = point.Y, j = point.Z, k = 0f;
        TLane realSquared = real * real, imaginarySquared = TLane.MultiplyAdd(i, i, j * j);
        TLane size = realSquared + imaginarySquared, slope = 1f;
        for (int step = 0; step < julia.Steps && TLane.Any(active); step++)
        {
            slope = TLane.Select(active, TLane.Min(slope * 4f * size, 1e36f), slope);

            // Lanes that have escaped run on to no purpose, and only their size and slope are held.
            TLane twice = real + real;
            real = realSquared + julia.Radius - imaginarySquared;
            i = TLane.MultiplyAdd(twice, i, julia.Axis.X);
            j = TLane.MultiplyAdd(twice, j, julia.Axis.Y);
            k = TLane.MultiplyAdd(twice, k, julia.Axis.Z);
            realSquared = real * real;
            imaginarySquared = TLane.MultiplyAdd(i, i, TLane.MultiplyAdd(j, j, k * k));
            size = TLane.Select(active, realSquared + imaginarySquared, size);
            active &= size <= Escape;
        }
        return TLane.Sqrt(size / TLane.Max(slope, 1e-30f)) * TLane.Log2(TLane.Max(size, 1e-30f)) * (0.25f * 0.69314718f);
    }
}
