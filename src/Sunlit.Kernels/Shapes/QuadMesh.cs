using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>Faces that are bilinear patches, tested as in Reshetov, "Cool Patches" (Ray Tracing Gems, 2019).</summary>
internal static class QuadMesh
{
    // A ray that passes within this share of its length from a patch's border hits it, so that shared edges cannot leak.
    private const float Rounding = 1e-6f;

    [MethodImpl(Inline.Never)]
    public static void Intersect<TScene, TLane>(
        TScene scene, in ShapeData mesh, int face, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TScene : struct, IGeometryView
        where TLane : struct, ILanes<TLane>
    {
        Vec3 p00 = Corner(scene, mesh, face, 0), p10 = Corner(scene, mesh, face, 1);
        Vec3 p11 = Corner(scene, mesh, face, 2), p01 = Corner(scene, mesh, face, 3);
        var rulings = new Rulings(p00, p10 - p00, p01 - p00, p11 - p10 - (p01 - p00));
        TLane real = Solve(rulings, ref rays, out TLane first, out TLane second, out TLane nearStart, out TLane nearEnd);
        for (int root = 0; root < 4; root++)
        {
            TLane u = root == 0 ? first : root == 1 ? second : root - 2f;
            TLane mask = root < 2 ? real & (u >= 0f) & (u <= 1f) : root == 2 ? nearStart : nearEnd;
            if (TLane.Any(mask))
                MeetRuling(rulings, face, u, root >= 2, mask, ref rays, ref hits);
        }
    }

    [MethodImpl(Inline.Never)]
    public static void Describe<TScene>(TScene scene, in ShapeData mesh, in Hit hit, ref ShapePoint point)
        where TScene : struct, IGeometryView
    {
        int face = hit.Primitive;
        Vec3 p00 = Corner(scene, mesh, face, 0), p10 = Corner(scene, mesh, face, 1);
        Vec3 p11 = Corner(scene, mesh, face, 2), p01 = Corner(scene, mesh, face, 3);
        point.Geometric = Vec3.Cross(Vec3.Mix(p10 - p00, p11 - p01, hit.V), Vec3.Mix(p01 - p00, p11 - p10, hit.U));
        for (int corner = 0; corner < 4; corner++)
        {
            float weight = (corner == 1 || corner == 2 ? hit.U : 1f - hit.U) * (corner >= 2 ? hit.V : 1f - hit.V);
            if (mesh.NormalRate != AttributeRate.None)
                point.Normal += TriangleMesh.NormalAt(scene, mesh, face, 4 * face + corner) * weight;
            if (mesh.UvRate != AttributeRate.None)
                point.Uv += TriangleMesh.UvAt(scene, mesh, face, 4 * face + corner) * weight;
        }
        if (mesh.UvRate == AttributeRate.None)
            return;
        Vec2 third = TriangleMesh.UvAt(scene, mesh, face, 4 * face + 2);
        Vec2 firstSpan = TriangleMesh.UvAt(scene, mesh, face, 4 * face) - third;
        Vec2 secondSpan = TriangleMesh.UvAt(scene, mesh, face, 4 * face + 1) - third;
        point.Tangent = TriangleMesh.AlongV(p00 - p11, p10 - p11, firstSpan, secondSpan);
    }

    private static Vec3 Corner<TScene>(TScene scene, in ShapeData mesh, int face, int corner) where TScene : struct, IGeometryView =>
        scene.At(mesh.Points, scene.At(mesh.Indices, 4 * face + corner));

    /// <summary>The two values of u whose rulings lie in a plane with the ray, and whether the first and last rulings all but do.</summary>
    [MethodImpl(Inline.Never)]
    private static TLane Solve<TLane>(
        in Rulings rulings, ref RayLanes<TLane> rays, out TLane first, out TLane second, out TLane nearStart, out TLane nearEnd)
        where TLane : struct, ILanes<TLane>
    {
        Vec3Lanes<TLane> offset = rays.Origin - rulings.Start, moment = rays.Direction.Cross(offset);
        Vec3Lanes<TLane> sweep = ((Vec3Lanes<TLane>)rulings.StartChange).Cross(rays.Direction);
        TLane constant = moment.Dot(rulings.Along), square = sweep.Dot(rulings.AlongChange);
        TLane linear = moment.Dot(rulings.AlongChange) + sweep.Dot(rulings.Along);
        TLane discriminant = linear * linear - 4f * square * constant;
        TLane larger = -0.5f * (linear + TLane.FlipSign(TLane.Sqrt(TLane.Max(discriminant, 0f)), linear));
        first = TLane.Select(TLane.Abs(square) > 0f, larger / square, -1f);
        second = TLane.Select(TLane.Abs(larger) > 0f, constant / larger, -1f);
        float size = rulings.StartChange.LargestMagnitude + rulings.Along.LargestMagnitude + rulings.AlongChange.LargestMagnitude;
        TLane error = (TLane.Abs(offset.X) + TLane.Abs(offset.Y) + TLane.Abs(offset.Z) + size) * rays.Speed * (Rounding * size);
        nearStart = TLane.Abs(constant) <= error;
        nearEnd = TLane.Abs(constant + linear + square) <= error;
        return discriminant >= 0f;
    }

    [MethodImpl(Inline.Never)]
    private static void MeetRuling<TLane>(
        in Rulings rulings, int face, TLane u, bool isBorder, TLane mask, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TLane : struct, ILanes<TLane>
    {
        Vec3Lanes<TLane> start = (rulings.Start - rays.Origin).Plus(rulings.StartChange, u);
        Vec3Lanes<TLane> along = ((Vec3Lanes<TLane>)rulings.Along).Plus(rulings.AlongChange, u);
        Vec3Lanes<TLane> across = rays.Direction.Cross(along);
        TLane squared = across.Dot(across);
        Vec3Lanes<TLane> lever = across.Cross(start) * (1f / TLane.Max(squared, 1e-36f));
        TLane distance = lever.Dot(along), v = lever.Dot(rays.Direction);
        TLane within = TLane.Min(TLane.Max(v, 0f), 1f);
        Vec3Lanes<TLane> gap = start.Plus(along, within).Plus(rays.Direction, -distance);
        TLane isClose = gap.Dot(gap) <= (start.Dot(start) + along.Dot(along)) * (Rounding * Rounding);
        mask &= (squared > 0f) & hits.Admits(distance) & (isBorder ? isClose : isClose | ((v >= 0f) & (v <= 1f)));
        hits.Record(mask, distance, u, within, hits.Current, face);
    }

    /// <summary>
    /// The patch as a family of segments: the one at u starts at Start + u·StartChange, and runs along Along + u·AlongChange.
    /// </summary>
    private readonly record struct Rulings(Vec3 Start, Vec3 StartChange, Vec3 Along, Vec3 AlongChange);
}
