using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Bench.Tracing;

/// <summary>One mesh, compiled as for a render, with one thread's worker.</summary>
internal sealed class SunlitTracer : IDisposable
{
    private readonly TriangleMesh _mesh;
    private readonly Renderer _renderer = new();
    private readonly PreparedScene _prepared;
    private readonly CpuWorker _worker;

    public SunlitTracer(TriangleMesh mesh)
    {
        _mesh = mesh;
        var scene = new Scene { Camera = new Camera(), Instances = [new Instance(mesh, new DiffuseShader())] };
        _prepared = _renderer.Prepare(scene, null, CancellationToken.None);
        _worker = _prepared.Compiled.CreateWorker();
    }

    /// <summary>Builds the mesh's tree anew, with the triangles in its leaves, and drops it.</summary>
    public void Build() => ShapeTree.OverTriangles(WorldMeshes.InObjectSpace(_mesh), Workers.Of(1));

    public void Trace(PathRay[] rays, Hit[] hits) => _worker.Trace(rays, hits);

    public void TraceShadows(PathRay[] rays, bool[] blocked) => _worker.TraceShadows(rays, blocked);

    public void Dispose()
    {
        _worker.Dispose();
        _prepared.Dispose();
        _renderer.Dispose();
    }
}
