using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Bench.Tracing;

/// <summary>One mesh, alone or as instances, compiled as for a render, with what one thread needs to trace it.</summary>
internal sealed unsafe class SunlitTracer : IDisposable
{
    private readonly TriangleMesh _mesh;
    private readonly Transform[] _places;
    private readonly Renderer _renderer = new();
    private readonly PreparedScene _prepared;
    private readonly CpuWorker _worker;

    /// <param name="places">Empty for the mesh as it stands.</param>
    public SunlitTracer(TriangleMesh mesh, Transform[] places)
    {
        _mesh = mesh;
        _places = places is [] ? [Transform.Identity] : places;
        var instance = new Instance(mesh, new DiffuseShader());
        var scene = new Scene { Camera = new Camera(), Instances = [.. _places.Select(place => instance with { Motion = place })] };
        _prepared = _renderer.Prepare(scene, null, CancellationToken.None);
        _worker = _prepared.Compiled.CreateWorker();
    }

    /// <summary>Builds the mesh's tree anew, with the triangles in its leaves, and drops it.</summary>
    public void Build() => ShapeTree.OverMesh(_mesh, mostCuts: _mesh.FaceCount, Workers.Of(1));

    /// <summary>Where each ray lands, and the normal on the side that it comes from. Rays that miss are left out.</summary>
    public IEnumerable<(Vec3 Point, Vec3 Normal)> Landings(PathRay[] rays)
    {
        var hits = new Hit[rays.Length];
        _worker.Trace(rays, hits);
        foreach ((PathRay ray, Hit hit) in rays.Zip(hits).Where(pair => !pair.Second.IsMiss))
        {
            Vec3 Corner(int corner) => _places[hit.Instance].Point(_mesh.Points[_mesh.Indices[3 * hit.Primitive + corner]]);
            Vec3 normal = Vec3.Cross(Corner(1) - Corner(0), Corner(2) - Corner(0)).Normalized();
            yield return (ray.Origin + ray.Direction * hit.Distance, Vec3.Dot(normal, ray.Direction) > 0f ? -normal : normal);
        }
    }

    /// <summary>As the physical engine traces.</summary>
    public ITrial InStream(PathRay[] rays, bool shadows, bool coherent) => new StreamTrial(_worker.Device.Stream, rays, shadows, coherent);

    /// <summary>As the classic engine traces.</summary>
    public ITrial InPackets(PathRay[] rays, bool shadows) => new PacketTrial(_worker, rays, shadows);

    public void Dispose()
    {
        _worker.Dispose();
        _prepared.Dispose();
        _renderer.Dispose();
    }

    private sealed class PacketTrial(CpuWorker worker, PathRay[] rays, bool shadows) : ITrial
    {
        private readonly Hit[] _hits = new Hit[rays.Length];
        private readonly bool[] _blocked = new bool[rays.Length];

        public string Name => "classic";

        public void Reset() => Array.Clear(_hits);

        public void Run()
        {
            if (shadows)
                worker.TraceShadows(rays, _blocked);
            else
                worker.Trace(rays, _hits);
        }

        public float Answer(int ray) =>
            shadows ? (_blocked[ray] ? 0f : ITrial.Miss) : _hits[ray].IsMiss ? ITrial.Miss : _hits[ray].Distance;

        public void Dispose()
        {
        }
    }

    private sealed class StreamTrial(StreamTracer tracer, PathRay[] rays, bool shadows, bool coherent) : ITrial
    {
        private const int WaveRays = 2048;

        private readonly RayLanes<VectorLanes>[] _rays = new RayLanes<VectorLanes>[rays.Length / VectorLanes.Width];
        private readonly HitLanes<VectorLanes>[] _hits = new HitLanes<VectorLanes>[rays.Length / VectorLanes.Width];

        public string Name => "physical";

        public void Reset()
        {
            for (int ray = 0; ray < rays.Length; ray++)
            {
                (int block, int lane) = Math.DivRem(ray, VectorLanes.Width);
                _rays[block].Origin.Set(lane, rays[ray].Origin);
                _rays[block].Direction.Set(lane, rays[ray].Direction);
                VectorLanes.At(ref _hits[block].Limit, lane) = rays[ray].Reach;
                if (shadows)
                    _hits[block].AskForAny(_hits[block].Limit, 0f);
                else
                    _hits[block].AskForNearest();
            }
        }

        public void Run()
        {
            var filter = default(NoFilter);
            for (int first = 0, wave = WaveRays / VectorLanes.Width; first < _rays.Length; first += wave)
            {
                int count = Math.Min(wave, _rays.Length - first);
                StreamTraversal.Trace(tracer, _rays.AsSpan(first, count), _hits.AsSpan(first, count), ref filter, coherent);
            }
        }

        public float Answer(int ray)
        {
            (int block, int lane) = Math.DivRem(ray, VectorLanes.Width);
            if (shadows)
                return VectorLanes.At(ref _hits[block].Limit, lane) > 0f ? ITrial.Miss : 0f;
            return _hits[block].Get(lane) is { IsMiss: false } hit ? hit.Distance : ITrial.Miss;
        }

        public void Dispose()
        {
        }
    }
}
