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
        else if (Features.Has(Feature.OtherShapes | Feature.Modifiers) && form != SurfaceForm.Triangle
            && !(form == SurfaceForm.OtherShape && OnFloor(scene, parts, ref site)))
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

    /// <summary>Most of a studio's picture is one bare plane, so hits on that are worked out together.</summary>
    [MethodImpl(Inline.Never)]
    private static bool OnFloor(TScene scene, Parts parts, ref Site<TLane> site)
    {
        ref readonly GeometryData geometry = ref scene.Geometry;
        if (geometry.Planes.Length == 0 || (parts & (Parts.Uvs | Parts.SecondUvs | Parts.Tangents | Parts.VertexColors)) != 0)
            return false;

        WorldPlane plane = scene.At(geometry.Planes, 0);
        ref readonly InstanceData instance = ref scene.At(geometry.Instances, plane.Instance);
        TLane number = LaneIndex.Encode(plane.Instance);
        if (plane.Moves != 0 || instance.MaterialCount == 0 || scene.At(geometry.Materials, instance.FirstMaterial).Modifier >= 0)
            return false;

        // A lane's result must not depend on its neighbours, so those on the plane take this way even among others.
        TLane on = (site.Hit.Instance <= number) & (site.Hit.Instance >= number);
        if (TLane.Bits(on) != (1 << TLane.Width) - 1)
            OneByOne(scene, whole: true, ref site);
        Flatten(instance.ToObject.TransposedVector(scene.At(geometry.Shapes, instance.Shape).Axis).Normalized(), geometry.Lift, on,
            ref site);
        return true;
    }

    [MethodImpl(Inline.Never)]
    private static void Flatten(Vec3 normal, float lift, in TLane on, ref Site<TLane> site)
    {
        Vec3Lanes<TLane> position = site.Hit.Path.Origin.Plus(site.Hit.Path.Direction, site.Hit.Distance);
        TLane height = TLane.Abs(position.X * normal.X) + TLane.Abs(position.Y * normal.Y) + TLane.Abs(position.Z * normal.Z);
        site.Position = Vec3Lanes<TLane>.Select(on, position, site.Position);
        site.Geometric = Vec3Lanes<TLane>.Select(on, normal, site.Geometric);
        site.Normal = Vec3Lanes<TLane>.Select(on, normal, site.Normal);
        site.Facing = TLane.Select(on, -site.Hit.Path.Direction.Dot(normal), site.Facing);
        site.Lift = TLane.Select(on, TLane.Max(2e-6f * (height + site.Hit.Distance), lift), site.Lift);
        site.Bulge = 0f;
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
