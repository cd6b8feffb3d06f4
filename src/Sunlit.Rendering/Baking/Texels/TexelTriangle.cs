using System.Runtime.CompilerServices;

namespace Sunlit.Rendering.Baking.Texels;

/// <summary>A face as it lies in the map, in texels from the bottom left.</summary>
internal readonly record struct TexelTriangle(Vec2 A, Vec2 B, Vec2 C)
{
    public float Bottom => Math.Min(A.Y, Math.Min(B.Y, C.Y));
    public float Top => Math.Max(A.Y, Math.Max(B.Y, C.Y));

    /// <summary>Twice the area, with the sign of the winding.</summary>
    public double DoubleArea => ((double)B.X - A.X) * ((double)C.Y - A.Y) - ((double)B.Y - A.Y) * ((double)C.X - A.X);

    public bool HasArea => DoubleArea is var area && area != 0 && double.IsFinite(area);

    /// <summary>With its columns as rows.</summary>
    public TexelTriangle Transposed => new(new Vec2(A.Y, A.X), new Vec2(B.Y, B.X), new Vec2(C.Y, C.X));

    /// <summary>The weights of the second and third corners at a point of the triangle's plane.</summary>
    [MethodImpl(Inline.Always)]
    public Vec2 Weights(Vec2 point)
    {
        double x = (double)point.X - A.X, y = (double)point.Y - A.Y, scale = 1 / DoubleArea;
        return new Vec2(
            (float)((x * ((double)C.Y - A.Y) - y * ((double)C.X - A.X)) * scale),
            (float)((y * ((double)B.X - A.X) - x * ((double)B.Y - A.Y)) * scale));
    }

    /// <summary>How far the triangle reaches to the left and right between two heights. Left is above right if it is not there.</summary>
    public (double Left, double Right) Extent(double bottom, double top)
    {
        (double Left, double Right) extent = (double.PositiveInfinity, double.NegativeInfinity);
        Include(A, B, bottom, top, ref extent);
        Include(B, C, bottom, top, ref extent);
        Include(C, A, bottom, top, ref extent);
        return extent;
    }

    /// <summary>Twice the area of the part within a texel (Sutherland and Hodgman 1974), and a point well inside that part.</summary>
    public float Clip(int column, int row, out Vec2 middle)
    {
        var corner = new Vec2(column, row);
        Span<Vec2> polygon = stackalloc Vec2[48], clipped = stackalloc Vec2[48];
        (polygon[0], polygon[1], polygon[2]) = (A - corner, B - corner, C - corner);
        int count = 3;
        for (int side = 0; side < 4; side++)
        {
            int kept = 0;
            for (int index = 0; index < count; index++)
            {
                Vec2 from = polygon[index], to = polygon[(index + 1) % count];
                float fromDepth = Depth(from, side), toDepth = Depth(to, side);
                if (fromDepth >= 0f)
                    clipped[kept++] = from;
                if ((fromDepth >= 0f) != (toDepth >= 0f))
                    clipped[kept++] = from + (to - from) * (fromDepth / (fromDepth - toDepth));
            }
            clipped[..kept].CopyTo(polygon);
            count = kept;
        }
        float area = 0f;
        Vec2 sum = default;
        for (int index = 0; index < count; index++)
        {
            sum += polygon[index];
            area += Vec2.Cross(polygon[index], polygon[(index + 1) % count]);
        }
        middle = corner + (count > 0 ? sum * (1f / count) : new Vec2(0.5f, 0.5f));
        return Math.Abs(area);
    }

    private static float Depth(Vec2 point, int side) => side switch { 0 => point.X, 1 => point.Y, 2 => 1f - point.X, _ => 1f - point.Y };

    private static void Include(Vec2 from, Vec2 to, double bottom, double top, ref (double Left, double Right) extent)
    {
        if (from.Y > to.Y)
            (from, to) = (to, from);
        if (from.Y > top || to.Y < bottom)
            return;
        double slope = from.Y < to.Y ? ((double)to.X - from.X) / ((double)to.Y - from.Y) : 0;
        double start = from.Y < bottom ? from.X + slope * (bottom - from.Y) : from.X;
        double end = to.Y > top ? from.X + slope * (top - from.Y) : to.X;
        extent = (Math.Min(extent.Left, Math.Min(start, end)), Math.Max(extent.Right, Math.Max(start, end)));
    }
}
