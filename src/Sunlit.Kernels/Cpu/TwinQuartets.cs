using System.Runtime.Intrinsics;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu;

/// <summary>The results of <see cref="Triangle.Cross{TLane}"/>, in rows of four triangles for one ray and four for the other.</summary>
[InlineArray(40)]
internal struct TwinFindings
{
    public const int Inside = 0;
    public const int Scaled = 8;
    public const int U = 16;
    public const int V = 24;
    public const int Determinant = 32;

    private float _word;
}

/// <summary>Two of <see cref="TriangleQuartet"/>'s tests in one, each for a ray of its own in one half of the vectors.</summary>
internal static unsafe class TwinQuartets
{
    /// <summary>Gives a bit for each triangle that blocks its ray: the lowest four for <paramref name="one"/>.</summary>
    [MethodImpl(Inline.Always)]
    public static uint Block(Triangle* ones, float* one, Triangle* others, float* other)
    {
        TwinFindings findings;
        Cross(ones, one, others, other, &findings);
        return Vector256.Load((float*)&findings + TwinFindings.Inside).ExtractMostSignificantBits();
    }

    /// <param name="one">A ray's origin, speed, direction and limit.</param>
    [MethodImpl(Inline.Always)]
    public static void Cross(Triangle* ones, float* one, Triangle* others, float* other, TwinFindings* findings)
    {
        Vector256<float> start = Halves(one, other);
        Columns(ones, others, 0, out Vector256<float> x, out Vector256<float> y, out Vector256<float> z, out Vector256<float> firstX);
        var offset = new Triple(Spread(start, 0) - x, Spread(start, 1) - y, Spread(start, 2) - z);
        Vector256<float> error = (Vector256.Abs(offset.X) + Vector256.Abs(offset.Y) + Vector256.Abs(offset.Z)) * Spread(start, 3);
        Columns(ones, others, 4, out y, out z, out Vector256<float> secondX, out Vector256<float> secondY);
        var first = new Triple(firstX, y, z);
        Columns(ones, others, 8, out z, out Vector256<float> tolerance, out _, out _);
        var second = new Triple(secondX, secondY, z);
        error *= tolerance;

        Vector256<float> way = Halves(one + 4, other + 4);
        var direction = new Triple(Spread(way, 0), Spread(way, 1), Spread(way, 2));
        Triple across = direction.Cross(second);
        Vector256<float> signed = first.Dot(across), sign = signed & Vector256.Create(-0f), determinant = signed ^ sign;
        Vector256<float> u = offset.Dot(across) ^ sign;
        Triple lever = offset.Cross(first);
        Vector256<float> v = direction.Dot(lever) ^ sign, scaled = second.Dot(lever) ^ sign;
        Vector256<float> margin = Native.Min(Native.Min(Native.Min(u, v), determinant - u - v) + error, scaled);
        Vector256<float> isInReach = Vector256.LessThan(scaled, Spread(way, 3) * determinant);
        (Vector256.GreaterThan(margin, Vector256<float>.Zero) & isInReach).Store((float*)findings + TwinFindings.Inside);
        scaled.Store((float*)findings + TwinFindings.Scaled);
        u.Store((float*)findings + TwinFindings.U);
        v.Store((float*)findings + TwinFindings.V);
        determinant.Store((float*)findings + TwinFindings.Determinant);
    }

    [MethodImpl(Inline.Always)]
    private static Vector256<float> Halves(void* lower, void* upper) =>
        Vector128.Load((float*)lower).ToVector256Unsafe().WithUpper(Vector128.Load((float*)upper));

    /// <summary>One element of each half, all over that half.</summary>
    [MethodImpl(Inline.Always)]
    private static Vector256<float> Spread(Vector256<float> halves, int index) =>
        Vector256.Shuffle(halves, Vector256.Create(index, index, index, index, index + 4, index + 4, index + 4, index + 4));

    /// <summary>Four consecutive words of each triangle.</summary>
    [MethodImpl(Inline.Always)]
    private static void Columns(
        Triangle* ones, Triangle* others, int word,
        out Vector256<float> a, out Vector256<float> b, out Vector256<float> c, out Vector256<float> d)
    {
        a = Halves((float*)ones + word, (float*)others + word);
        b = Halves((float*)(ones + 1) + word, (float*)(others + 1) + word);
        c = Halves((float*)(ones + 2) + word, (float*)(others + 2) + word);
        d = Halves((float*)(ones + 3) + word, (float*)(others + 3) + word);
        Native.TransposeHalves(ref a, ref b, ref c, ref d);
    }

    [method: MethodImpl(Inline.Always)]
    private readonly struct Triple(Vector256<float> x, Vector256<float> y, Vector256<float> z)
    {
        public readonly Vector256<float> X = x, Y = y, Z = z;

        [MethodImpl(Inline.Always)]
        public Vector256<float> Dot(in Triple other) => Native.MultiplyAdd(X, other.X, Native.MultiplyAdd(Y, other.Y, Z * other.Z));

        [MethodImpl(Inline.Always)]
        public Triple Cross(in Triple other) => new(
            Native.MultiplySubtract(Y, other.Z, Z * other.Y),
            Native.MultiplySubtract(Z, other.X, X * other.Z),
            Native.MultiplySubtract(X, other.Y, Y * other.X));
    }
}
