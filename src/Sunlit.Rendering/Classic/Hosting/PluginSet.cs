using System.Collections.Concurrent;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Classic.Hosting;

/// <summary>The plug-ins of a compiled scene.</summary>
/// <param name="shaders">By the numbers that their data holds.</param>
/// <param name="boundsOfShape">In object space, by the shape's number.</param>
internal sealed class PluginSet(CompiledScene scene, List<Shader> shaders, Func<int, Bounds> boundsOfShape)
{
    /// <summary>Code chooses its sample counts too late for the net of sample points to be made to fit them.</summary>
    public const int MostSamples = 1024;

    private readonly ConcurrentDictionary<int, Bounds> _instanceBounds = [];

    public CompiledScene Scene => scene;
    public List<Shader> Shaders => shaders;

    public IProbeSource? LensProbes =>
        scene.Source.Camera?.Lens is CustomLens lens ? new LensProbes(lens, scene.Source, scene.Data.Camera) : null;

    /// <summary>Names a kind of plug-in that a scene uses, or gives null.</summary>
    public static string? KindIn(Scene scene, List<Shader> shaders) =>
        shaders.Count > 0 ? "shader"
        : scene.Camera?.Lens is CustomLens ? "lens"
        : scene.Options.Gi is CustomGi ? "GI engine"
        : scene.Options.CustomFilter is not null ? "filter"
        : HasGeneratedShape(scene) ? "shape"
        : null;

    public CpuWorker CreateWorker(in SceneData data)
    {
        var worker = new CpuWorker(data, scene.Tables);
        worker.Attach(new PluginHost(this, worker.Device));
        return worker;
    }

    /// <summary>
    /// Sunflow's box: around the placed points of a mesh or of patches, and otherwise around the placed box of the shape.
    /// </summary>
    public Bounds BoundsOfInstance(int index) => _instanceBounds.GetOrAdd(index, _ =>
    {
        Instance instance = scene.Instances[index];
        Shape shape = (instance.Shape as FileMesh)?.Mesh ?? instance.Shape;
        IEnumerable<Vec3>? points = shape is PatchShape patches ? patches.ControlPoints() : (shape as PolygonMesh)?.Points;
        if (points is not null)
            return points.Aggregate(Bounds.Empty, (box, point) => box.Including(instance.Motion.First.Point(point)));
        Bounds own = boundsOfShape(scene.Tables.Read(scene.Data.Geometry.Instances)[index].Shape);
        return own.IsEmpty ? own : own.Transformed(instance.Motion.First);
    });

    private static bool HasGeneratedShape(Scene scene)
    {
        foreach (Instance instance in scene.Instances)
        {
            if (instance.Shape.IsGenerated || instance.Shape is ShapeGenerator)
                return true;
        }
        return false;
    }
}
