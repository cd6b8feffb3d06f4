extern alias Wide;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using WideCpu = Wide::Sunlit.Kernels.Cpu;

namespace Sunlit.Bench.Tracing;

/// <summary>One mesh, alone or as instances, compiled as for a render, with what one thread needs to trace it.</summary>
internal sealed class SunlitTracer : IDisposable
{
    private readonly TriangleMesh _mesh;
    private readonly Transform[] _places;
    private readonly Renderer _renderer = new();
    private readonly PreparedScene _prepared;
    private readonly IClassicWorker _worker;

    /// <param name="places">Empty for the mesh as it stands.</param>
    public SunlitTracer(TriangleMesh mesh, Transform[] places)
    {
        _mesh = mesh;
        _places = places is [] ? [Transform.Identity] : places;
        var instance = new Instance(mesh, new DiffuseShader());
        var scene = new Scene { Camera = new Camera(), Instances = [.. _places.Select(place => instance with { Motion = place })] };
        _prepared = _renderer.Prepare(scene, null, CancellationToken.None);
        _worker = CpuKernels.Classic(CpuKernels.AreWide, _prepared.Compiled.Data, _prepared.Compiled.Tables);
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

    /// <summary>As the physical engine traces, and the classic one its bounces and a sharp camera's rays.</summary>
    public ITrial InStream(PathRay[] rays, bool shadows, bool coherent)
    {
        var filter = default(NoFilter);
        return _worker is WideCpu.CpuWorker wide
            ? new LaneTrial<WideCpu.Vectors.VectorLanes>("physical", rays, shadows, (blocks, hits) =>
                WideCpu.Streams.StreamTraversal.Trace(wide.Device.Stream, blocks, hits, ref filter, coherent))
            : new LaneTrial<VectorLanes>("physical", rays, shadows, (blocks, hits) =>
                StreamTraversal.Trace(((CpuWorker)_worker).Device.Stream, blocks, hits, ref filter, coherent));
    }

    /// <summary>As the classic engine traces the rest.</summary>
    public ITrial InPackets(PathRay[] rays, bool shadows) => shadows ? new ShadowTrial(_worker, rays)
        : _worker is WideCpu.CpuWorker wide ? InPackets<WideCpu.CpuDevice, WideCpu.Vectors.VectorLanes>(wide.Device, rays)
        : InPackets<CpuDevice, VectorLanes>(((CpuWorker)_worker).Device, rays);

    public void Dispose()
    {
        _worker.Dispose();
        _prepared.Dispose();
        _renderer.Dispose();
    }

    private static LaneTrial<TLane> InPackets<TDevice, TLane>(TDevice device, PathRay[] rays)
        where TDevice : struct, ITracer<TLane>
        where TLane : unmanaged, ILanes<TLane> =>
        new("classic", rays, shadows: false, (blocks, hits) =>
        {
            for (int block = 0; block < blocks.Length; block++)
                Tracer<TDevice, TLane>.Trace(device, ref blocks[block], ref hits[block]);
        });

    private sealed class ShadowTrial(IClassicWorker worker, PathRay[] rays) : ITrial
    {
        private readonly bool[] _blocked = new bool[rays.Length];

        public string Name => "classic";

        public void Reset() => Array.Clear(_blocked);

        public void Run() => worker.TraceShadows(rays, _blocked);

        public float Answer(int ray) => _blocked[ray] ? 0f : ITrial.Miss;

        public void Dispose()
        {
        }
    }
}
