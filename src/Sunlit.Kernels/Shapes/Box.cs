using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>The box about Center whose half size is Axis. Its faces are numbered −x, +x, −y, +y, −z, +z.</summary>
internal static class Box
{
    [MethodImpl(Inline.Never)]
    public static void Intersect<TLane>(in ShapeData box, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
        where TLane : struct, ILanes<TLane>
    {
        Slab(box.Center.X - rays.Origin.X, box.Axis.X, rays.Direction.X, out TLane nearX, out TLane farX);
        Slab(box.Center.Y - rays.Origin.Y, box.Axis.Y, rays.Direction.Y, out TLane nearY, out TLane farY);
        Slab(box.Center.Z - rays.Origin.Z, box.Axis.Z, rays.Direction.Z, out TLane nearZ, out TLane farZ);
        TLane near = TLane.Max(nearX, TLane.Max(nearY, nearZ)), far = TLane.Min(farX, TLane.Min(farY, farZ));
        TLane enters = near > 0f;
        TLane distance = TLane.Select(enters, near, far);
        TLane onX = TLane.Select(enters, nearX >= near, farX <= far), onY = TLane.Select(enters, nearY >= near, farY <= far);
        TLane step = TLane.Select(onX, rays.Direction.X, TLane.Select(onY, rays.Direction.Y, rays.Direction.Z));
        TLane high = TLane.Select(enters, step < 0f, step > 0f);
        TLane face = TLane.Select(onX, 0f, TLane.Select(onY, 2f, 4f)) + TLane.Select(high, 1f, 0f);
        hits.Record((near <= far) & hits.Admits(distance), distance, face, 0f, hits.Current, 0);
    }

    public static int Face(in Hit hit) => (int)hit.U;

    public static void Describe(in Hit hit, ref ShapePoint point)
    {
        int face = Face(hit);
        point.Geometric = (face < 2 ? Vec3.UnitX : face < 4 ? Vec3.UnitY : Vec3.UnitZ) * ((face & 1) == 0 ? -1f : 1f);
    }

    [MethodImpl(Inline.Always)]
    private static void Slab<TLane>(TLane center, float half, TLane step, out TLane near, out TLane far) where TLane : struct, ILanes<TLane>
    {
        TLane scale = 1f / TLane.Max(TLane.Abs(step), BvhLayout.SmallestStep);
        TLane ahead = TLane.FlipSign(center, step);
        near = (ahead - half) * scale;
        far = (ahead + half) * scale;
    }
}
