using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cameras;

internal static class Camera
{
    /// <summary>Aims a ray through a raster position. Gives false where the lens sees nothing.</summary>
    [MethodImpl(Inline.Never)]
    public static bool Aim<TScene>(TScene scene, in CameraData camera, in SampleRequest request, ref Vec3 from, ref Vec3 way, ref float time)
        where TScene : struct, IGeometryView
    {
        float x = camera.FilmOrigin.X + camera.FilmScale.X * request.X;
        float y = camera.FilmOrigin.Y + camera.FilmScale.Y * request.Y;
        Vec3 origin = Vec3.Zero, direction = new(x, y, -1f);
        switch (camera.Lens)
        {
            case LensKind.ThinLens when Features.Has(LensKind.ThinLens):
                origin = Aperture(camera, Sequence.Point(Sequence.Hash(request.Seed, Dimension.Lens), request.Index));
                direction = direction * camera.FocusDistance - origin;
                break;
            case LensKind.Spherical when Features.Has(LensKind.Spherical):
                Vec2 longitude = Warp.Circle(x), colatitude = Warp.Circle(y);
                direction = new Vec3(longitude.X * colatitude.Y, colatitude.X, longitude.Y * colatitude.Y);
                break;
            case LensKind.Fisheye when Features.Has(LensKind.Fisheye):
                if (x * x + y * y > 1f)
                    return false;
                direction = new Vec3(x, y, -Scalar.SqrtOrZero(1f - x * x - y * y));
                break;
            case LensKind.Isometric when Features.Has(LensKind.Isometric):
                origin = new Vec3(x, y, 0f);
                direction = -Vec3.UnitZ;
                break;
        }
        if (camera.NearClip > 0f)
            origin += direction * (camera.NearClip / (camera.Lens is LensKind.Spherical or LensKind.Fisheye ? 1f : -direction.Z));
        time = Time(camera, request);
        if (camera.Motion.Moves)
            Place(camera.Motion.At(scene, time), origin, direction, ref from, ref way);
        else
            Place(camera.ToWorld, origin, direction, ref from, ref way);
        return true;
    }

    [MethodImpl(Inline.Always)]
    public static float Time(in CameraData camera, in SampleRequest request) => camera.Exposure > 0f
        ? camera.ShutterOpen + camera.Exposure * Warp.Tent(Sequence.Point(Sequence.Hash(request.Seed, Dimension.Time), request.Index).X)
        : camera.ShutterOpen;

    [MethodImpl(Inline.Always)]
    private static void Place(in Transform toWorld, Vec3 origin, Vec3 direction, ref Vec3 from, ref Vec3 way)
    {
        from = toWorld.Point(origin);
        way = toWorld.Vector(direction).NormalizedOr(Vec3.UnitZ);
    }

    [MethodImpl(Inline.Always)]
    private static Vec3 Aperture(in CameraData camera, Vec2 square)
    {
        Vec2 point = camera.ApertureSides < 3 ? Warp.Disc(square) : Warp.Polygon(square, camera.ApertureSides, camera.ApertureTurn);
        return new Vec3(point.X, point.Y, 0f) * camera.ApertureRadius;
    }
}
