using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Tracing;

namespace Sunlit.Rendering.Denoising;

/// <summary>
/// The guides that an engine does not keep. For the classic one, the picture's samples are traced again through mirrors and glass, and
/// filtered as its colours are. For any bake, each texel's place is found.
/// </summary>
internal sealed class SurfaceGuides(CompiledScene scene, SamplingPlan plan, IProbeSource? probes) : IDisposable
{
    private const int Deepest = 5;
    private const float Faintest = 0.04f;

    private readonly CpuScene _cpu = new(scene);

    /// <summary>Edges that the picture refines get four samples, which is enough to tell a pixel on one from those beside it.</summary>
    private readonly int _level = Math.Min(Math.Max(plan.BaseLevel, Math.Min(plan.FinestLevel, 1)), 2);

    public Vector4[] Positions(PixelRect bucket)
    {
        var requests = new SampleRequest[bucket.Area];
        for (int pixel = 0; pixel < requests.Length; pixel++)
        {
            (int x, int y) = (bucket.X + pixel % bucket.Width, bucket.Y + pixel / bucket.Width);
            requests[pixel] = new SampleRequest(x + 0.5f, plan.Height - y - 0.5f, Seed: 0, Index: 0, Share: 1f);
        }
        var aimed = new Probe[requests.Length];
        probes!.Aim(requests, aimed);
        return Array.ConvertAll(
            aimed, probe => probe.Kind == ProbeKind.Nothing ? default : new Vector4(probe.Origin.X, probe.Origin.Y, probe.Origin.Z, 1));
    }

    public (Vector4[] Albedo, Vector4[] Normal) Trace(PixelRect bucket)
    {
        using CpuScene.Lease lease = _cpu.Borrow();
        (Vector4[] albedos, Vector4[] normals) = (new Vector4[bucket.Area], new Vector4[bucket.Area]);
        int radius = plan.Filter.Radius;
        PixelRect sampled = SamplingPlan.Grown(bucket, radius);
        for (int row = sampled.Y << _level; row < sampled.Bottom << _level; row++)
        {
            for (int column = sampled.X << _level; column < sampled.Right << _level; column++)
            {
                (Vector4 albedo, Vector4 normal) = Sample(lease.Worker, plan.Request(_level, column, row));
                var reach = new PixelRect((column >> _level) - radius, (row >> _level) - radius, plan.Filter.Span, plan.Filter.Span);
                PixelRect shared = reach.Intersect(bucket);
                for (int y = shared.Y; y < shared.Bottom; y++)
                {
                    for (int x = shared.X; x < shared.Right; x++)
                    {
                        float weight = plan.Filter.Of(_level, row)[y - reach.Y] * plan.Filter.Of(_level, column)[x - reach.X];
                        albedos[bucket.IndexOf(x, y)] += albedo * weight;
                        normals[bucket.IndexOf(x, y)] += normal * weight;
                    }
                }
            }
        }
        return (albedos, normals);
    }

    public void Dispose() => _cpu.Dispose();

    private static Vector4 Of(Rgb color) => Vector4.Clamp(new Vector4(color.R, color.G, color.B, 0), Vector4.Zero, Vector4.One);

    /// <summary>All that is not sharp counts as diffuse.</summary>
    private static Surface Mix(Surface sum, Surface part, float share) => new()
    {
        Diffuse = sum.Diffuse + ((part.Diffuse.IsBlack ? part.Specular : part.Diffuse) + part.Emission + part.Unoccluded) * share,
        Mirror = sum.Mirror + part.Mirror * share,
        Refraction = sum.Refraction + part.Refraction * share,
        RefractionDirection = part.Refraction.IsBlack ? sum.RefractionDirection : part.RefractionDirection,
        Hole = sum.Hole + part.Hole * share,
    };

    private static Hit Nearest(CpuWorker worker, PathRay ray)
    {
        Hit hit = default;
        worker.Trace(new Span<PathRay>(ref ray), new Span<Hit>(ref hit));
        return hit;
    }

    private (Vector4 Albedo, Vector4 Normal) Sample(CpuWorker worker, SampleRequest request)
    {
        var ray = new PathRay { Reach = Scalar.Unlimited };
        Probe probe = default;
        if (probes is null)
        {
            bool isAimed = Camera.Aim(worker.Device, scene.Data.Camera, request, ref ray.Origin, ref ray.Direction, ref ray.Time);
            probe.Kind = isAimed ? ProbeKind.Ray : ProbeKind.Nothing;
        }
        else
        {
            probes.Aim(new ReadOnlySpan<SampleRequest>(in request), new Span<Probe>(ref probe));
            (ray.Origin, ray.Direction, ray.Time) = (probe.Origin, probe.Direction, Camera.Time(scene.Data.Camera, request));
        }
        if (probe.Kind is not (ProbeKind.Ray or ProbeKind.KnownHit))
            return default;
        Hit hit = probe.Kind == ProbeKind.Ray ? Nearest(worker, ray) : probe.Hit;
        (Vector4 albedo, Vector4 normal) = Follow(worker, ray, hit, 1f, probe.Measure == LightSources.None ? 0 : Deepest);
        return (probe.Measure == LightSources.None ? Vector4.Min(albedo, Vector4.One) : Vector4.One, normal);
    }

    private (Vector4 Albedo, Vector4 Normal) Follow(CpuWorker worker, PathRay ray, Hit hit, float strength, int depth)
    {
        if (hit.IsMiss)
            return (Vector4.One, default);
        Locator.Locate(worker.Device, ray.Origin, ray.Direction, ray.Time, hit, scene.Data.OverrideShader, out SurfacePoint point);
        Surface surface = LayerRenderer.Unmix(worker.Device, point, default(Surface), Mix);
        Vector4 albedo = Of(surface.Diffuse) * (1 - surface.Hole);
        var own = new Vector4(point.Normal.X, point.Normal.Y, point.Normal.Z, 0);
        Vector4 normal = own;
        Continue(Of(surface.Mirror) * (1 - surface.Hole), ray.Direction - point.Normal * (2 * Vec3.Dot(ray.Direction, point.Normal)));
        Continue(Of(surface.Refraction) * (1 - surface.Hole), surface.RefractionDirection);
        Continue(new Vector4(surface.Hole), ray.Direction);
        return (albedo, float.IsFinite(normal.LengthSquared()) ? normal : default);

        void Continue(Vector4 color, Vec3 direction)
        {
            float share = (color.X + color.Y + color.Z) / 3;
            (Vector4 Albedo, Vector4 Normal) beyond = (Vector4.One, own);
            if (share * strength > Faintest && depth < Deepest && direction.Length > 0.5f)
            {
                float clearance = MathF.CopySign(1e-4f * (point.Position.Length + hit.Distance), Vec3.Dot(direction, point.Geometric));
                PathRay next = ray with { Origin = point.Position + point.Geometric * clearance, Direction = direction };
                beyond = Follow(worker, next, Nearest(worker, next), share * strength, depth + 1);
            }
            albedo += color * beyond.Albedo;
            normal += (beyond.Normal - own) * share;
        }
    }
}
