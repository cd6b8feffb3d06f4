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

    public const int MaximumSteps = 2000;

    [MethodImpl(Inline.Never)]
    public static void Intersect<TLane>(in ShapeData julia, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TLane : struct, ILanes<TLane>
    {
        Unsafe.SkipInit(out JuliaMarch<TLane> march);
        if (!march.Start(ref rays, ref hits))
            return;
        TLane marching = march.IsInside, arrived = default;
        for (int step = 0; step < MaximumSteps && TLane.Any(marching); step++)
            march.Step(julia, ref marching, ref arrived);
        TLane distance = march.Distance;
        hits.Record(arrived & hits.Admits(distance), distance, 0);
    }

    /// <summary>The normal is the gradient of |z| after the last iteration, from the derivative of z along each axis.</summary>
    [MethodImpl(Inline.Never)]
    public static void Normal<TLane>(in ShapeData julia, in Vec3Lanes<TLane> point, out Vec3Lanes<TLane> normal)
        where TLane : struct, ILanes<TLane>
    {
        var z = new Orbit<TLane>
        {
            Real = point.X,
            Imaginary = new(point.Y, point.Z, 0f),
            RealSlope = Vec3.UnitX,
            ISlope = Vec3.UnitY,
            JSlope = Vec3.UnitZ,
            KSlope = Vec3.Zero,
        };
        normal = point;

        // Far past the escape, squaring no longer turns the gradient, and would soon overflow.
        TLane active = z.Size < 1e8f;
        for (int step = 0; step < julia.Steps && TLane.Any(active); step++)
        {
            z.SquareSlopes();
            z.Square(julia, active, ref normal);
            active &= z.Size < 1e8f;
        }
    }

    private struct Orbit<TLane> where TLane : struct, ILanes<TLane>
    {
        public TLane Real;
        public Vec3Lanes<TLane> Imaginary;
        public Vec3Lanes<TLane> RealSlope;
        public Vec3Lanes<TLane> ISlope;
        public Vec3Lanes<TLane> JSlope;
        public Vec3Lanes<TLane> KSlope;

        public readonly TLane Size
        {
            [MethodImpl(Inline.Always)]
            get => Real * Real + Imaginary.Dot(Imaginary);
        }

        /// <summary>Only their proportions count, so they are kept near 1.</summary>
        [MethodImpl(Inline.Never)]
        public void SquareSlopes()
        {
            Vec3Lanes<TLane> real = (RealSlope * Real).Plus(ISlope, -Imaginary.X).Plus(JSlope, -Imaginary.Y).Plus(KSlope, -Imaginary.Z);
            Vec3Lanes<TLane> i = (ISlope * Real).Plus(RealSlope, Imaginary.X), j = (JSlope * Real).Plus(RealSlope, Imaginary.Y);
            TLane scale = 1f / TLane.Sqrt(real.Dot(real) + i.Dot(i) + j.Dot(j) + 1e-30f);
            KSlope = (KSlope * Real).Plus(RealSlope, Imaginary.Z) * scale;
            RealSlope = real * scale;
            ISlope = i * scale;
            JSlope = j * scale;
        }

        [MethodImpl(Inline.Never)]
        public void Square(in ShapeData julia, in TLane active, ref Vec3Lanes<TLane> gradient)
        {
            TLane real = Real * Real - Imaginary.Dot(Imaginary) + julia.Radius;
            Imaginary = ((Vec3Lanes<TLane>)julia.Axis).Plus(Imaginary, Real + Real);
            Real = real;
            gradient = Vec3Lanes<TLane>.Select(
                active, (RealSlope * Real).Plus(ISlope, Imaginary.X).Plus(JSlope, Imaginary.Y).Plus(KSlope, Imaginary.Z), gradient);
        }
    }
}

/// <summary>Rays on their way to a <see cref="Julia"/> set.</summary>
internal struct JuliaMarch<TLane> where TLane : struct, ILanes<TLane>
{
    private const float Escape = 10f;

    // A step below a float's resolution would never arrive.
    private const float LeastStep = 3e-7f;

    public BoundedLine<TLane> Line;
    public TLane Position;
    public TLane Limit;

    /// <summary>A mask of those that have not left the bounding ball.</summary>
    public readonly TLane IsInside
    {
        [MethodImpl(Inline.Always)]
        get => Position < Line.High;
    }

    /// <summary>How far along its ray each has come.</summary>
    public readonly TLane Distance
    {
        [MethodImpl(Inline.Always)]
        get => Line.Distance(TLane.Max(Position, Line.Low + LeastStep));
    }

    /// <summary>Gives false if no ray comes near.</summary>
    [MethodImpl(Inline.Always)]
    public bool Start(ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        bool crosses = Line.Clip(Julia.BoundingRadius, ref rays, ref hits);
        Position = Line.Low;
        Limit = hits.Limit;
        return crosses;
    }

    [MethodImpl(Inline.Never)]
    public void Step(in ShapeData julia, ref TLane marching, ref TLane arrived)
    {
        TLane clearance = DistanceBound(julia, Line.Nearest.Plus(Line.Unit, Position), marching);
        TLane arrives = marching & (clearance < TLane.Max(julia.Thickness * Line.Speed, LeastStep));
        Position = TLane.Select(marching, Position + TLane.Max(clearance, 0f), Position);
        arrived |= arrives;
        marching = TLane.AndNot(marching, arrives) & IsInside;
    }

    /// <summary>|z|·ln|z| / 2|z′|. Norms of quaternions multiply, so only the square of |z′| is carried.</summary>
    [MethodImpl(Inline.Always)]
    private static TLane DistanceBound(in ShapeData julia, in Vec3Lanes<TLane> point, TLane active)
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
