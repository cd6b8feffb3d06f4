using System.Numerics;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>How far what a pixel shows moves on the picture: by the next frame or, in a still, while the shutter is open.</summary>
internal sealed class MotionVectors
{
    /// <summary>For a still whose shutter is never open.</summary>
    private const float UsualFrame = 1 / 24f;

    private readonly CompiledScene _scene;
    private readonly Scene _later;
    private readonly (float Now, float Later) _time;
    private readonly (CameraProjection Now, CameraProjection Later) _camera;
    private readonly Lazy<ILookup<string, Instance>> _laterByName;

    /// <exception cref="SceneException">The lens is a plug-in's.</exception>
    public MotionVectors(CompiledScene scene)
    {
        (_scene, _later) = (scene, scene.Source.NextFrame ?? scene.Source);
        (float open, float close) = (scene.Source.Camera!.ShutterOpen, scene.Source.Camera.ShutterClose);
        _time = (open, scene.Source.NextFrame is not null ? _later.Camera?.ShutterOpen ?? open : close > open ? close : open + UsualFrame);
        _camera = CameraProjection.Of(scene.Source, _time.Now) is { } now && CameraProjection.Of(_later, _time.Later) is { } later
            ? (now, later)
            : throw new SceneException("the layer 'motion' cannot be made through a plug-in lens", scene.Source.Camera.Location);
        _laterByName = new(() => _later.Instances.ToLookup(instance => instance.Name));
    }

    public Vector4 Of(CpuDevice device, in PathRay ray, in Hit hit)
    {
        Vec3 now = hit.IsMiss ? ray.Direction : ray.Origin + ray.Direction * hit.Distance, later = now;
        if (!hit.IsMiss && hit.Instance >= _scene.LightSurfaceCount && Successor(hit.Instance - _scene.LightSurfaceCount) is { } next)
        {
            Instance instance = _scene.Instances[hit.Instance];
            Vec3 own = device.At(device.Geometry.Instances, hit.Instance).ToObjectAt(device, ray.Time).Point(now);
            now = instance.Motion.At(_time.Now).Point(own);
            later = next.Motion.At(_time.Later).Point(own + Bend(instance.Shape, next.Shape, hit));
        }
        Vec2 step = ray.Reach < 0 ? default : _camera.Now.StepTo(_camera.Later, now, later, hit.IsMiss);
        return new Vector4(step.X, step.Y, 0, 1);
    }

    /// <summary>How far skinning, morphing or a new file moves a point of a mesh that keeps its faces.</summary>
    private static Vec3 Bend(Shape now, Shape later, Hit hit)
    {
        static TriangleMesh? MeshOf(Shape shape) => shape as TriangleMesh ?? (shape as FileMesh)?.Mesh;
        if (MeshOf(now) is not { } from || MeshOf(later) is not { } to || from.Indices.Length != to.Indices.Length)
            return Vec3.Zero;
        Vec3 Step(int corner) => to.Points[to.Indices[3 * hit.Primitive + corner]] - from.Points[from.Indices[3 * hit.Primitive + corner]];
        return Step(0) * (1 - hit.U - hit.V) + Step(1) * hit.U + Step(2) * hit.V;
    }

    /// <summary>An instance is known again by its place in the list, or else by its name.</summary>
    private Instance? Successor(int index)
    {
        string name = _scene.Source.Instances[index].Name;
        return index < _later.Instances.Length && _later.Instances[index].Name == name
            ? _later.Instances[index]
            : _laterByName.Value[name].FirstOrDefault();
    }
}
