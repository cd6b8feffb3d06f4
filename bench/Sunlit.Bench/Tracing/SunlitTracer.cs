using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Integration;
using Sunlit.Kernels.Tracing;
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
    private readonly TriangleMesh mesh;
    private readonly Renderer renderer = new();
    private readonly PreparedScene prepared;
    private readonly CpuWorker worker;

    public SunlitTracer(TriangleMesh mesh)
    {
        this.mesh = mesh;
        var scene = new Scene { Camera = new Camera(), Instances = [new Instance(mesh, new DiffuseShader())] };
        prepared = renderer.Prepare(scene, null, CancellationToken.None);
        worker = prepared.Compiled.CreateWorker();
    }

    /// <summary>Builds the mesh's tree anew, with the triangles in its leaves, and drops it.</summary>
    public void Build() => ShapeTree.OverTriangles(WorldMeshes.InObjectSpace(mesh), Workers.Of(1));

    public void Trace(PathRay[] rays, Hit[] hits) => worker.Trace(rays, hits);

    public void TraceShadows(PathRay[] rays, bool[] blocked) => worker.TraceShadows(rays, blocked);

    public void Dispose()
    {
        worker.Dispose();
        prepared.Dispose();
        renderer.Dispose();
    }
}
