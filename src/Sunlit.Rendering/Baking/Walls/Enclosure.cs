using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Rendering.Baking.Walls;

/// <summary>
/// Tells whether a point of a surface is buried in a solid, by looking around from it. Surfaces are two-sided and people wind them
/// any way, so the backs of faces alone prove nothing: a room's walls may face outwards, and a wall's inwards.
/// </summary>
/// <param name="light">The engine that lights the scene.</param>
internal sealed class Enclosure(CompiledScene scene, CpuWorker worker, ILoadedScene light)
{
    // The rays: a ring along the surface, a ring half way up, and one straight up.
    private const int LowRays = 8;
    private const int Count = 16;

    // Beside a lone sheet, half of the rays meet its back. Inside a wall, some meet the front of another that joins it.
    private const int ConvincingBacks = 11;
    private const int ConsistentBacks = 6;

    // A hollow that is this much higher than it is wide is a wall's, whichever way its faces are wound.
    private const float Slenderness = 4f;

    private readonly Vec3[] _directions = Directions();
    private readonly PathRay[] _rays = new PathRay[Count];
    private readonly Hit[] _hits = new Hit[Count];
    private readonly SampleRequest[] _requests = new SampleRequest[Count];
    private readonly Probe[] _probes = new Probe[Count];
    private readonly SampleResult[] _results = new SampleResult[Count];

    /// <summary>It is shut in by the inside of something, where there is neither light nor the camera.</summary>
    public bool IsBuried(Vec3 position, Vec3 normal) => IsInside(position, normal, ConvincingBacks) && !SeesCamera() && !SeesLight();

    /// <summary>A weaker test, for a point just beyond one that is buried.</summary>
    public bool MayBeBuried(Vec3 position, Vec3 normal) => IsInside(position, normal, ConsistentBacks);

    /// <summary>Where two blocks of one wall meet, the inside of either may pass for the open air beside the other.</summary>
    public bool MayBeInWall(Vec3 position, Vec3 normal) => MayBeBuried(position, normal) && IsSlender(1f) && !SeesCamera() && !SeesLight();

    private static Vec3[] Directions()
    {
        var directions = new Vec3[Count];
        for (int index = 0; index < Count; index++)
        {
            // The odd angles keep the rays off the planes and edges of things that are built square.
            float turn = 0.2f + Scalar.TwoPi * index / (index < LowRays ? LowRays : Count - LowRays - 1);
            float rise = index < LowRays ? 0.05f : index < Count - 1 ? 0.85f : 0.5f * Scalar.Pi;
            directions[index] = new Vec3(MathF.Cos(turn) * MathF.Cos(rise), MathF.Sin(turn) * MathF.Cos(rise), MathF.Sin(rise));
        }
        return directions;
    }

    private bool IsInside(Vec3 position, Vec3 normal, int backsNeeded)
    {
        var frame = Frame.About(normal);
        Vec3 origin = position + normal * Locator.LiftAt(scene.Data.Geometry.Lift, position, normal, 0f);
        for (int index = 0; index < Count; index++)
            _rays[index] = new PathRay { Origin = origin, Direction = frame.ToWorld(_directions[index]), Reach = Scalar.Unlimited };
        worker.Trace(_rays, _hits);
        bool isOneInstance = true;
        foreach (Hit hit in _hits)
        {
            if (hit.IsMiss)
                return false;
            isOneInstance &= hit.Instance == _hits[0].Instance;
        }
        return (isOneInstance && IsSlender(Slenderness)) || CountBacks() >= backsNeeded;
    }

    private bool IsSlender(float ratio)
    {
        float width = float.MaxValue, height = 0f;
        for (int index = 0; index < LowRays / 2; index++)
            width = Math.Min(width, _hits[index].Distance + _hits[index + LowRays / 2].Distance);
        for (int index = LowRays; index < Count; index++)
            height = Math.Max(height, _hits[index].Distance * _directions[index].Z);
        return height > ratio * width;
    }

    private int CountBacks()
    {
        int backs = 0;
        for (int index = 0; index < Count; index++)
        {
            Locator.Locate(worker.Device, _rays[index].Origin, _rays[index].Direction, 0f, _hits[index], -1, out SurfacePoint point);
            backs += point.IsInside ? 1 : 0;
        }
        return backs;
    }

    private bool SeesCamera()
    {
        if (scene.Source.Camera is not { } camera)
            return false;
        Vec3 way = camera.Motion.First.Origin - _rays[0].Origin;
        Span<bool> blocked = [false];
        worker.TraceShadows([new PathRay { Origin = _rays[0].Origin, Direction = way.Normalized(), Reach = way.Length }], blocked);
        return !blocked[0];
    }

    private bool SeesLight()
    {
        for (int index = 0; index < Count; index++)
        {
            _requests[index] = new SampleRequest(0f, 0f, 0, (uint)index, 0.25f);
            _probes[index] = new Probe
            {
                Kind = ProbeKind.KnownHit,
                Origin = _rays[index].Origin,
                Direction = _rays[index].Direction,
                Hit = _hits[index],
                Measure = LightSources.Direct,
            };
        }
        light.Trace(_requests, _probes, _results);
        foreach (SampleResult result in _results)
        {
            if (!result.Color.IsBlack)
                return true;
        }
        return false;
    }
}
