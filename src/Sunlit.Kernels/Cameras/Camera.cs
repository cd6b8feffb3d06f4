using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cameras;

/// <summary>The <see cref="Lens{TScene, TLane}"/> for one sample at a time.</summary>
internal static class Camera
{
    /// <summary>Aims a ray through a raster position. Gives false where the lens sees nothing.</summary>
    [MethodImpl(Inline.Never)]
    public static bool Aim<TScene>(
        TScene scene, in CameraData camera, in SampleRequest request, ref Vec3 from, ref Vec3 way, ref float time)
        where TScene : struct, IGeometryView
    {
        Vec2 aperture = Features.Has(LensKind.ThinLens) && camera.Lens == LensKind.ThinLens
            ? Sequence.Point(Sequence.Hash(request.Seed, Dimension.Lens), request.Index)
            : default;
        var place = new SquareLanes<SingleLane> { X = request.X, Y = request.Y };
        var random = new SquareLanes<SingleLane> { X = aperture.X, Y = aperture.Y };
        time = Time(camera, request);
        Lens<TScene, SingleLane>.Aim(
            scene, camera, place, random, time, out Vec3Lanes<SingleLane> origin, out Vec3Lanes<SingleLane> direction, out SingleLane sees);
        from = origin.Get(0);
        way = direction.Get(0);
        return SingleLane.Any(sees);
    }

    [MethodImpl(Inline.Always)]
    public static float Time(in CameraData camera, in SampleRequest request) => camera.Exposure > 0f
        ? camera.TimeAt<SingleLane>(Sequence.Point(Sequence.Hash(request.Seed, Dimension.Time), request.Index).X).Value
        : camera.ShutterOpen;
}
