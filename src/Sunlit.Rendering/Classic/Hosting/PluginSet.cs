using System.Collections.Concurrent;
using Sunlit.Kernels.Cpu;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Classic.Hosting;

/// <summary>The plug-ins of a compiled scene.</summary>
/// <param name="elements">By the numbers that their data holds.</param>
/// <param name="boundsOfShape">In object space, by the shape's number.</param>
internal sealed class PluginSet(List<SceneElement> elements, Func<int, Bounds> boundsOfShape) : IPluginSet
{
    private readonly ConcurrentDictionary<int, Bounds> _instanceBounds = [];

    public string Kind => elements[0] switch { CustomLight => "light", CustomTexture => "texture", CustomGi => "GI engine", _ => "shader" };

    public SceneElement this[int number] => elements[number];

    public void Attach(CompiledScene scene, CpuWorker worker) => worker.Attach(new PluginHost(scene, this, worker.Device));

    /// <summary>
    /// Sunflow's box: around the placed points of a mesh or of patches, and otherwise around the placed box of the shape.
    /// </summary>
    public Bounds BoundsOfInstance(CompiledScene scene, int index) => _instanceBounds.GetOrAdd(index, _ =>
    {
        Instance instance = scene.Instances[index];
        Shape shape = (instance.Shape as FileMesh)?.Mesh ?? instance.Shape;
        IEnumerable<Vec3>? points = shape is PatchShape patches ? patches.ControlPoints() : (shape as PolygonMesh)?.Points;
        if (points is not null)
            return points.Aggregate(Bounds.Empty, (box, point) => box.Including(instance.Motion.First.Point(point)));
        Bounds own = boundsOfShape(scene.Tables.Read(scene.Data.Geometry.Instances)[index].Shape);
        return own.IsEmpty ? own : own.Transformed(instance.Motion.First);
    });
}
