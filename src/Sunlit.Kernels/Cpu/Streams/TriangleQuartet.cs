using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>
/// <see cref="Triangle.Cross{TLane}"/> turned on its side: one ray against four triangles at once. A smaller leaf is tested along
/// with the triangles that follow it, which does no harm; their table is padded at its end.
/// </summary>
internal static unsafe class TriangleQuartet
{
    public const int Size = 4;

    [MethodImpl(Inline.Always)]
    public static void Intersect(Triangle* triangles, int lane, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        Columns(triangles, 0, out Vector128<float> x, out Vector128<float> y, out Vector128<float> z, out Vector128<float> firstX);
        var offset =
            new Triple(Spread(ref rays.Origin.X, lane) - x, Spread(ref rays.Origin.Y, lane) - y, Spread(ref rays.Origin.Z, lane) - z);
        Columns(triangles, 4, out y, out z, out Vector128<float> secondX, out Vector128<float> secondY);
        var first = new Triple(firstX, y, z);
        Columns(triangles, 8, out z, out Vector128<float> tolerance, out _, out _);
        var second = new Triple(secondX, secondY, z);
        Vector128<float> error =
            (Vector128.Abs(offset.X) + Vector128.Abs(offset.Y) + Vector128.Abs(offset.Z)) * Spread(ref rays.Speed, lane) * tolerance;

        var direction =
            new Triple(Spread(ref rays.Direction.X, lane), Spread(ref rays.Direction.Y, lane), Spread(ref rays.Direction.Z, lane));
        Triple across = direction.Cross(second);
        Vector128<float> signed = first.Dot(across), sign = signed & Vector128.Create(-0f);
        Vector128<float> determinant = signed ^ sign, u = offset.Dot(across) ^ sign;
        Triple lever = offset.Cross(first);
        Vector128<float> v = direction.Dot(lever) ^ sign, scaled = second.Dot(lever) ^ sign;
        Vector128<float> margin = Native.Min(Native.Min(Native.Min(u, v), determinant - u - v) + error, scaled);
        Vector128<float> isInReach = Vector128.LessThan(scaled, Spread(ref hits.Limit, lane) * determinant);
        uint inside = (Vector128.GreaterThan(margin, Vector128<float>.Zero) & isInReach).ExtractMostSignificantBits();
        if (inside != 0)
            Record(triangles, inside, scaled / determinant, u / determinant, v / determinant, lane, ref hits);
    }

    [MethodImpl(Inline.Never)]
    private static void Record(
        Triangle* triangles, uint inside, Vector128<float> distance, Vector128<float> u, Vector128<float> v,
        int lane, ref HitLanes<VectorLanes> hits)
    {
        for (; inside != 0; inside &= inside - 1)
        {
            int index = BitOperations.TrailingZeroCount(inside), instance = triangles[index].Instance;
            instance = instance == Triangle.AnyInstance ? hits.Current : instance;
            float along = ((float*)&distance)[index];
            if (along < VectorLanes.At(ref hits.Limit, lane))
                hits.Record(lane, along, ((float*)&u)[index], ((float*)&v)[index], instance, triangles[index].Primitive);
        }
    }

    [MethodImpl(Inline.Always)]
    private static Vector128<float> Spread(ref VectorLanes lanes, int lane) => Vector128.Create(VectorLanes.At(ref lanes, lane));

    /// <summary>Four consecutive words of each triangle.</summary>
    [MethodImpl(Inline.Always)]
    private static void Columns(
        Triangle* triangles, int word, out Vector128<float> a, out Vector128<float> b, out Vector128<float> c, out Vector128<float> d)
    {
        a = Vector128.Load((float*)triangles + word);
        b = Vector128.Load((float*)(triangles + 1) + word);
        c = Vector128.Load((float*)(triangles + 2) + word);
        d = Vector128.Load((float*)(triangles + 3) + word);
        Native.Transpose(ref a, ref b, ref c, ref d);
    }

    [method: MethodImpl(Inline.Always)]
    private readonly struct Triple(Vector128<float> x, Vector128<float> y, Vector128<float> z)
    {
        public readonly Vector128<float> X = x, Y = y, Z = z;

        [MethodImpl(Inline.Always)]
        public Vector128<float> Dot(in Triple other) => Native.MultiplyAdd(X, other.X, Native.MultiplyAdd(Y, other.Y, Z * other.Z));

        [MethodImpl(Inline.Always)]
        public Triple Cross(in Triple other) => new(
            Native.MultiplySubtract(Y, other.Z, Z * other.Y),
            Native.MultiplySubtract(Z, other.X, X * other.Z),
            Native.MultiplySubtract(X, other.Y, Y * other.X));
    }
}
