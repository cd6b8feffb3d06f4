using Sunlit.Rendering.Acceleration;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>
/// Thin triangles that slant the same way, as in a cable or a tilted grating, have tight boxes in a space that is turned to lie along
/// them. That costs one more matrix for each ray, and no memory, so it is tried before they are cut into <see cref="TrianglePieces"/>.
/// </summary>
internal static class TreeTurn
{
    private const int Samples = 64;
    private const int Candidates = 8;

    // So many thin triangles' boxes must lie in the way of an average ray through them, and a turn must shrink the boxes so many times.
    private const float LeastCrowd = 16f;
    private const float LeastGain = 3f;

    /// <summary>Finds a turn of the mesh that boxes its triangles much better than <paramref name="present"/> does.</summary>
    public static bool TryFind(TriangleMesh mesh, in Transform present, out Transform turn)
    {
        turn = Transform.Identity;
        if (mesh.FaceCount < Samples)
            return false;
        int stride = mesh.FaceCount / Samples, thinCount = 0;
        Span<Vec3> corners = stackalloc Vec3[3 * Samples];
        Span<int> thin = stackalloc int[Samples];
        WideBox about = WideBox.Empty;
        float thinArea = 0f;
        for (int first = 0; first < corners.Length; first += 3)
        {
            for (int corner = 0; corner < 3; corner++)
                corners[first + corner] = mesh.Points[mesh.Indices[3 * Thinness.Sample(first / 3, stride) + corner]];
            Vec3 a = present.Point(corners[first]), b = present.Point(corners[first + 1]), c = present.Point(corners[first + 2]);
            if (Thinness.Of(a, b, c) <= Thinness.Least)
                continue;
            var box = WideBox.Around(a, b, c, 0);
            about.Include(box.Min, box.Max);
            thinArea += box.Area;
            thin[thinCount++] = first;
        }
        if (thinCount < Candidates || !(thinArea * stride >= LeastCrowd * about.Area))
            return false;

        float limit = Waste(corners, present) / LeastGain, least = limit;
        for (int candidate = 0; candidate < Candidates; candidate++)
        {
            Transform along = Along(corners[thin[candidate * thinCount / Candidates]..]);
            if (Waste(corners, along) is var waste && waste < least)
                (turn, least) = (along, waste);
        }
        return least < limit;
    }

    /// <summary>The turn that lays a triangle's longest edge along z, and its normal along y.</summary>
    private static Transform Along(ReadOnlySpan<Vec3> corners)
    {
        Vec3 first = corners[1] - corners[0], second = corners[2] - corners[0];
        Vec3 edge = first.LengthSquared > second.LengthSquared ? first : second;
        var frame = Frame.About(edge.NormalizedOr(Vec3.UnitZ), Vec3.Cross(first, second));
        return new Transform(frame.ToLocal(Vec3.UnitX), frame.ToLocal(Vec3.UnitY), frame.ToLocal(Vec3.UnitZ), Vec3.Zero);
    }

    /// <summary>The area of the boxes over that of the triangles, which does not depend on the map's scale.</summary>
    private static float Waste(ReadOnlySpan<Vec3> corners, in Transform map)
    {
        float boxes = 0f, triangles = 0f;
        for (int first = 0; first < corners.Length; first += 3)
        {
            Vec3 a = map.Point(corners[first]), b = map.Point(corners[first + 1]), c = map.Point(corners[first + 2]);
            float area = Vec3.Cross(b - a, c - a).Length;
            boxes += Thinness.Of(a, b, c) * area;
            triangles += area;
        }
        return boxes / triangles;
    }
}
