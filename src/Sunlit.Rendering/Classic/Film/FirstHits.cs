using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>Finds what the camera's samples meet first, past the holes of cut-outs.</summary>
internal sealed class FirstHits(CompiledScene scene)
{
    private const int MostHoles = 256;

    private readonly IProbeSource? _lens = scene.LensProbes;

    /// <summary>A ray through a part of the lens that sees nothing is given a negative reach.</summary>
    public void Trace(CpuWorker worker, ReadOnlySpan<SampleRequest> requests, Span<PathRay> rays, Span<Hit> hits)
    {
        for (int index = 0; index < requests.Length; index++)
            rays[index].Reach = Aim(worker.Device, requests[index], ref rays[index]) ? Scalar.Unlimited : -1f;
        worker.Trace(rays, hits);
        for (int index = 0; index < requests.Length; index++)
        {
            // A lone sample stops at what is mostly there. Several share out a surface that is partly there.
            for (int passed = 0; passed < MostHoles && !hits[index].IsMiss && HasHoles(hits[index]); passed++)
            {
                uint seed = Sequence.Hash(requests[index].Seed, (uint)passed);
                float chance = requests.Length == 1 ? 0.5f : Sequence.Point(seed, requests[index].Index).X;
                if (!PassThrough(worker, rays[index], ref hits[index], chance))
                    break;
            }
        }
    }

    /// <summary>Null for a face that has none.</summary>
    public Shader? ShaderOf(CpuDevice device, in Hit hit)
    {
        ref readonly ShapeData shape = ref device.At(device.Geometry.Shapes, device.At(device.Geometry.Instances, hit.Instance).Shape);
        int slot = shape.FaceMaterials.Length > 0 ? device.At(shape.FaceMaterials, hit.Primitive) : 0;
        return (uint)slot < (uint)scene.Instances[hit.Instance].Shaders.Length ? scene.Instances[hit.Instance].Shaders[slot] : null;
    }

    private bool HasHoles(in Hit hit) =>
        scene.Instances[hit.Instance].Shaders.Any(shader => shader is PrincipledShader { AlphaMode: not AlphaMode.Opaque });

    private bool PassThrough(CpuWorker worker, PathRay ray, ref Hit hit, float chance)
    {
        Locator.Locate(worker.Device, ray.Origin, ray.Direction, ray.Time, hit, scene.Data.OverrideShader, out SurfacePoint point);
        if (LayerRenderer.Unmix(worker.Device, point, 0f, static (sum, surface, share) => sum + surface.Hole * share) <= chance)
            return false;
        float behind = hit.Distance + 4 * Locator.LiftAt(0f, point.Position, point.Geometric, hit.Distance) / Math.Max(point.Cosine, 0.05f);
        ray.Origin += ray.Direction * behind;
        worker.Trace(new Span<PathRay>(ref ray), new Span<Hit>(ref hit));
        hit = hit with { Distance = hit.Distance + behind };
        return true;
    }

    private bool Aim(CpuDevice device, in SampleRequest request, ref PathRay ray)
    {
        if (_lens is not { } lens)
            return Camera.Aim(device, device.Data.Camera, request, ref ray.Origin, ref ray.Direction, ref ray.Time);
        Probe probe = default;
        lens.Aim(new ReadOnlySpan<SampleRequest>(in request), new Span<Probe>(ref probe));
        (ray.Origin, ray.Direction, ray.Time) = (probe.Origin, probe.Direction, Camera.Time(device.Data.Camera, request));
        return probe.Kind == ProbeKind.Ray;
    }
}
