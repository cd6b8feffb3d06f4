using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Physical.Surfaces;

/// <summary>Works out the surface under a block of hits. Shapes other than triangles, and Sunflow's modifiers, go lane by lane.</summary>
internal static class SiteLocator<TScene, TLane> where TScene : struct, IPhysicalView where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Locate(TScene scene, SurfaceForm form, Parts parts, ref Site<TLane> site)
    {
        site.Texels.Image = 0;
        if (form is SurfaceForm.Triangle or SurfaceForm.BumpedTriangle)
            TriangleLocator<TScene, TLane>.Locate(scene, parts, ref site);
        if (form == SurfaceForm.Sensor)
            Sensor(ref site);
        else if (Features.Has(Feature.OtherShapes | Feature.Modifiers) && form != SurfaceForm.Triangle)
            OneByOne(scene, form == SurfaceForm.OtherShape, ref site);
    }

    /// <summary>One lane's point as Sunflow's textures want it.</summary>
    [MethodImpl(Inline.Never)]
    public static void Point(TScene scene, ref Site<TLane> site, int lane, out SurfacePoint point) => Locator.Locate(
        scene,
        site.Hit.Path.Origin.Get(lane),
        site.Hit.Path.Direction.Get(lane),
        TLane.At(ref site.Hit.Path.Time, lane),
        site.Hit.HitOf(lane),
        overriding: MaterialData.Missing,
        out point);

    [MethodImpl(Inline.Never)]
    private static void Sensor(ref Site<TLane> site)
    {
        site.Position = site.Hit.Path.Origin;
        site.Normal = site.Geometric = site.Hit.Path.Direction * -1f;
        site.Facing = 1f;
        site.Bulge = 0f;
        site.Lift = 2e-6f * TLane.Sqrt(site.Position.Dot(site.Position));
    }

    [MethodImpl(Inline.Never)]
    private static void OneByOne(TScene scene, bool whole, ref Site<TLane> site)
    {
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            Point(scene, ref site, lane, out SurfacePoint point);
            float facing = point.IsInside ? -1f : 1f;
            site.Normal.Set(lane, point.Normal * facing);
            if (!whole)
                continue;

            site.Position.Set(lane, point.Position);
            site.Geometric.Set(lane, point.Geometric * facing);
            site.Tangent.Set(lane, point.U);
            site.Bitangent.Set(lane, point.V);
            TLane.At(ref site.Facing, lane) = facing;
            TLane.At(ref site.Lift, lane) = point.Lift;
            TLane.At(ref site.TextureU, lane) = TLane.At(ref site.SecondU, lane) = point.Uv.X;
            TLane.At(ref site.TextureV, lane) = TLane.At(ref site.SecondV, lane) = point.Uv.Y;
        }

        if (whole)
        {
            site.Bulge = 0f;
            site.Color.X = site.Color.Y = site.Color.Z = site.Color.W = 1f;
        }
    }
}
