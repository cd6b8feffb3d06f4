using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Compiling;

/// <summary>Starts samples through a <see cref="CustomLens"/>.</summary>
internal sealed class LensProbes(CustomLens lens, Scene scene, CameraData camera) : IProbeSource
{
    public void Aim(ReadOnlySpan<SampleRequest> requests, Span<Probe> probes)
    {
        float width = scene.Options.Width, height = scene.Options.Height;
        for (int index = 0; index < requests.Length; index++)
        {
            SampleRequest request = requests[index];
            Vec2 aperture = Sequence.Point(Sequence.Hash(request.Seed, Dimension.Lens), request.Index);
            LensRay ray = lens.Aim(new Vec2(request.X / width, request.Y / height), width / height, aperture) ?? default;
            Transform toWorld = scene.Camera!.Motion.At(Camera.Time(camera, request));
            Vec3 origin = toWorld.Point(ray.Origin), direction = toWorld.Vector(ray.Direction).Normalized();
            bool isRay = origin.IsFinite && direction.LengthSquared > 0.5f;
            probes[index] = isRay ? new Probe { Kind = ProbeKind.Ray, Origin = origin, Direction = direction } : default;
        }
    }
}
