using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cameras;

/// <summary>Turns places on the raster into rays, for either engine.</summary>
internal static class Lens<TScene, TLane> where TScene : struct, IGeometryView where TLane : struct, ILanes<TLane>
{
    /// <param name="random">Where on the aperture. It is read only for a thin lens.</param>
    /// <param name="sees">The mask of the places that the lens sees anything at.</param>
    [MethodImpl(Inline.Never)]
    public static void Aim(
        TScene scene, in CameraData camera, in SquareLanes<TLane> place, in SquareLanes<TLane> random, in TLane time,
        out Vec3Lanes<TLane> origin, out Vec3Lanes<TLane> direction, out TLane sees)
    {
        origin = default;
        direction.X = TLane.MultiplyAdd(place.X, camera.FilmScale.X, camera.FilmOrigin.X);
        direction.Y = TLane.MultiplyAdd(place.Y, camera.FilmScale.Y, camera.FilmOrigin.Y);
        direction.Z = -1f;
        sees = direction.Z < 0f;
        if (camera.Lens != LensKind.Pinhole)
            Bend(camera, random, ref origin, ref direction, ref sees);
        if (camera.NearClip > 0f)
            origin = origin.Plus(direction, camera.NearClip);
        if (camera.Motion.Moves)
            PlaceMoving(scene, camera, time, ref origin, ref direction);
        else
            Place(camera.ToWorld, ref origin, ref direction);
        direction = direction.Normalized();
    }

    [MethodImpl(Inline.Never)]
    private static void Place(in Transform toWorld, ref Vec3Lanes<TLane> origin, ref Vec3Lanes<TLane> direction)
    {
        Vec3Lanes<TLane> x = toWorld.X, y = toWorld.Y, z = toWorld.Z, start = toWorld.Origin;
        origin = start.Plus(x, origin.X).Plus(y, origin.Y).Plus(z, origin.Z);
        direction = (x * direction.X).Plus(y, direction.Y).Plus(z, direction.Z);
    }

    [MethodImpl(Inline.Never)]
    private static void PlaceMoving(
        TScene scene, in CameraData camera, in TLane time, ref Vec3Lanes<TLane> origin, ref Vec3Lanes<TLane> direction)
    {
        Unsafe.SkipInit(out TransformLanes<TLane> toWorld);
        camera.Motion.At(scene, camera.ToWorld, time, ref toWorld);
        toWorld.Point(origin, out origin);
        toWorld.Vector(direction, out direction);
    }

    /// <summary>Leaves the direction one unit deep, or for a lens that sees all round, one unit long.</summary>
    [MethodImpl(Inline.Never)]
    private static void Bend(
        in CameraData camera, in SquareLanes<TLane> random, ref Vec3Lanes<TLane> origin, ref Vec3Lanes<TLane> direction, ref TLane sees)
    {
        TLane x = direction.X, y = direction.Y;
        switch (camera.Lens)
        {
            case LensKind.ThinLens when Features.Has(LensKind.ThinLens):
                Aperture(camera, random, out origin.X, out origin.Y);
                direction -= origin * (1f / camera.FocusDistance);
                break;
            case LensKind.Spherical when Features.Has(LensKind.Spherical):
                Warp.Circle(x, out TLane along, out TLane across);
                Warp.Circle(y, out direction.Y, out TLane radius);
                direction.X = along * radius;
                direction.Z = across * radius;
                break;
            case LensKind.Fisheye when Features.Has(LensKind.Fisheye):
                TLane depth = 1f - x * x - y * y;
                direction.Z = -TLane.Sqrt(TLane.Max(depth, 0f));
                sees = depth >= 0f;
                break;
            case LensKind.Isometric when Features.Has(LensKind.Isometric):
                origin = new(x, y, 0f);
                direction = -Vec3.UnitZ;
                break;
        }
    }

    /// <summary>Uniform on the disc, or on a regular polygon in it.</summary>
    [MethodImpl(Inline.Never)]
    private static void Aperture(in CameraData camera, in SquareLanes<TLane> random, out TLane x, out TLane y)
    {
        if (camera.ApertureSides < 3)
            Warp.Circle(random.X, out x, out y);
        else
            Warp.Polygon(random.X, camera.ApertureSides, camera.ApertureTurn, out x, out y);
        TLane radius = TLane.Sqrt(random.Y) * camera.ApertureRadius;
        x *= radius;
        y *= radius;
    }
}
