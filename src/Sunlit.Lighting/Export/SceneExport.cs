using System.Text.Json.Nodes;
using Sunlit.Rendering;
using Sunlit.Rendering.Compiling.Lights;
using Sunlit.Scenes;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Studio;

namespace Sunlit.Lighting.Export;

/// <summary>Writes any scene as binary glTF, as it stands when the shutter opens.</summary>
internal sealed class SceneExport
{
    private const string Punctual = "KHR_lights_punctual";

    /// <summary>Each triangle of a glowing mesh is a light, so a lamp has fewer than a sphere is given.</summary>
    private static readonly Particles Ball = new() { Centers = [Vec3.Zero] };

    private readonly GlbFile _file = new();
    private readonly LeftOut _leftOut = new();
    private readonly ShapeTriangles _triangles = new();
    private readonly Dictionary<TriangleMesh, Bounds> _boxes = new(ReferenceEqualityComparer.Instance);
    private readonly SortedSet<string> _copyrights = new(StringComparer.Ordinal);
    private readonly Scene _scene;
    private readonly NodeExport _nodes;
    private readonly MeshExport _meshes;
    private Bounds _bounds = Bounds.Empty;

    private SceneExport(Scene scene)
    {
        (_scene, _nodes, _meshes) = (scene, new NodeExport(_file), new MeshExport(_file, _leftOut));
    }

    private float Time => _scene.Camera?.ShutterOpen ?? 0f;

    /// <param name="report">Hears of all that glTF cannot hold, in one warning.</param>
    /// <param name="baked">By the instances' places in the scene. Their layouts become <c>TEXCOORD_1</c>.</param>
    /// <exception cref="SceneException">A texture cannot be read, or the file would be too large.</exception>
    public static void WriteGlb(Stream stream, Scene scene, Action<Diagnostic> report, IReadOnlyDictionary<int, BakedSurface>? baked = null)
    {
        var export = new SceneExport(scene);
        // Planes come last, since they are cut to the size of the rest.
        foreach (int index in Enumerable.Range(0, scene.Instances.Length).OrderBy(index => scene.Instances[index].Shape is Plane))
            export.Add(scene.Instances[index], baked?.GetValueOrDefault(index));
        foreach (Light light in scene.Lights)
            export.Add(light);
        if (scene.Camera is { } camera)
            export.Add(camera);
        export.Finish(stream, report);
    }

    private static bool PointsAs(Vec3 axis, Vec3 other) => Vec3.Dot(axis.Normalized(), other.Normalized()) > 0.999999f;

    private void Finish(Stream stream, Action<Diagnostic> report)
    {
        if (_scene.Background is not null)
            _leftOut.Add("the background");
        if (!_scene.Sensors.IsEmpty)
            _leftOut.Add("the sensors");
        Vec3 up = Surroundings.UpOf(_scene);
        Transform upright = up.Y > 0f ? Transform.Identity : Transform.Rotation(Vec3.Cross(up, Vec3.UnitY), up.Y < 0f ? 180f : 90f);
        string[] extras = [.. _nodes.Trees.Select(model => model.Extras).Where(text => text.Length > 0).Distinct()];
        if (extras.Length > 1)
            _leftOut.Add("the extras of all models' scenes but the first");
        _nodes.Finish(upright, extras.FirstOrDefault(""));
        if (_copyrights.Count > 0)
            _file.Root["asset"]!["copyright"] = string.Join("; ", _copyrights);
        _file.Write(stream);
        _leftOut.Report("left out of the GLB file", default, report);
    }

    private void Add(Instance instance, BakedSurface? baked)
    {
        // An included model is named by its whole path, which is of no use to those who get the file.
        string name = BakeTarget.Shorten(instance.Name);
        name = instance.Node is null && MeshFile.IsMesh(name) ? Model.NameOf(name) : name;
        Transform world = instance.Motion.At(Time);
        if (!world.TryInvert(out Transform toObject))
            return;
        TriangleMesh? mesh = baked?.Mesh ?? _triangles.Of(instance.Shape);
        if (mesh is null && instance.Shape is Plane plane)
        {
            mesh = ShapeTriangles.Square(plane, _bounds.IsEmpty ? _bounds : _bounds.Transformed(toObject));
            _leftOut.Add("the far parts of endless planes");
        }
        if (mesh is null)
            _leftOut.Add($"the shape of '{name}', which has no triangles");
        if (mesh is not { FaceCount: > 0 })
            return;
        if (instance.Motion.IsMoving)
            _leftOut.Add("motion");
        instance.Node?.Root.Unkept.ForEach(_leftOut.Add);
        if (instance.Node?.Root.Copyright is { } copyright)
            _copyrights.Add(copyright);
        if (!_boxes.TryGetValue(mesh, out Bounds box))
            _boxes[mesh] = box = Bounds.Of(mesh.Points.AsSpan());
        _bounds = instance.Shape is Plane ? _bounds : _bounds.Including(box.Transformed(world));
        _nodes.For(name, world, instance.Node)["mesh"] = _meshes.Add(instance, mesh, baked);
    }

    private void Add(Light light)
    {
        switch (light)
        {
            case PointLight point:
                AddPunctual(light, "point", point.Power / (4f * MathF.PI), point.Center, null, point.Range);
                break;
            case DistantLight sun:
                AddPunctual(light, "directional", sun.Irradiance, default, sun.Direction, 0f);
                break;
            case DirectionalLight beam:
                AddPunctual(light, "directional", beam.Radiance, beam.Source, beam.Direction, 0f);
                _leftOut.Add("the edge of a directional light's beam");
                break;
            case Luminaire fitting:
                AddPunctual(light, "point", fitting.Flux / (4f * MathF.PI), fitting.Center, fitting.Direction, 0f);
                _leftOut.Add("the shape of a luminaire's beam");
                break;
            case SpotLight spot:
                // glTF's cone is no wider than a hemisphere, and its two angles must differ.
                float outer = Math.Clamp(float.DegreesToRadians(spot.OuterAngle), 1e-3f, 1.5707963f - 1e-6f);
                AddPunctual(light, "spot", spot.Intensity, spot.Center, spot.Direction, spot.Range)["spot"] = new JsonObject
                {
                    ["innerConeAngle"] = Math.Min(float.DegreesToRadians(spot.InnerAngle), outer * 0.9999f),
                    ["outerConeAngle"] = outer,
                };
                break;
            case SphereLight ball:
                Transform placed = Transform.Translation(ball.Center) * Transform.Scale(ball.Radius);
                Add(new Instance(Ball, new LampShader(ball.Radiance)) { Name = light.Name, Motion = placed }, null);
                break;
            case MeshLight panel:
                Add(new Instance(panel.Mesh, new LampShader(panel.Radiance)) { Name = light.Name }, null);
                break;
            case CornellBoxLight box:
                Add(WithLampLowered(CornellRoom.Walls(box), CornellRoom.BoundsOf(box)) with { Name = light.Name }, null);
                break;
            default:
                _leftOut.Add(light.IsSky ? "the sky" : $"the light '{light.Name}'");
                break;
        }
    }

    /// <summary>The lamp lies in the ceiling's plane, where a viewer would show now one and now the other.</summary>
    private static Instance WithLampLowered(Instance room, Bounds bounds)
    {
        const int LampCorners = 4;
        var mesh = (TriangleMesh)room.Shape;
        Vec3 drop = Vec3.UnitZ * (1e-3f * bounds.Size.Z);
        IEnumerable<Vec3> points = mesh.Points.Select((point, index) => index < LampCorners ? point - drop : point);
        return room with { Shape = mesh with { Points = [.. points] } };
    }

    private JsonObject AddPunctual(Light light, string type, Rgb intensity, Vec3 place, Vec3? direction, float range)
    {
        float strength = Math.Max(intensity.Largest, 0f);
        Rgb color = strength > 0f ? intensity / strength : Rgb.White;
        var json = new JsonObject
        {
            ["type"] = type,
            ["color"] = GlbFile.Numbers(Scalar.Saturate(color.R), Scalar.Saturate(color.G), Scalar.Saturate(color.B)),
            ["intensity"] = strength,
        };
        if (range > 0f)
            json["range"] = range;
        var frame = Frame.About(-(direction ?? -Vec3.UnitZ).NormalizedOr(-Vec3.UnitZ), Vec3.UnitY);
        JsonObject node = _nodes.ForFixture(light.Name, new Transform(frame.U, frame.V, frame.W, place), own =>
            own.Name == light.Name && (light is DistantLight || own.World.Origin == place) &&
                (direction is null || PointsAs(own.World.Z, frame.W)));
        _file.Extension(node, Punctual)["light"] = GlbFile.Append(_file.Extension(_file.Root, Punctual), "lights", json);
        return json;
    }

    private void Add(Camera camera)
    {
        if (camera.Lens is not FramedLens lens)
        {
            _leftOut.Add("the camera, whose lens glTF does not have");
            return;
        }
        if (lens is ThinLens || lens.ShiftX != 0f || lens.ShiftY != 0f)
            _leftOut.Add(lens is ThinLens ? "the depth of field" : "the shift of the lens");
        if (camera.Motion.IsMoving)
            _leftOut.Add("motion");
        Transform world = camera.Motion.At(Time);
        float depth = lens is IsometricLens ? 1f : world.Z.Length;
        float half = Math.Abs(MathF.Tan(float.DegreesToRadians(lens.FieldOfView / 2f)));
        float halfWidth = half * world.X.Length / depth, halfHeight = half / Math.Abs(lens.Aspect) * world.Y.Length / depth;
        // A rasteriser needs its planes, so they are put where they cut nothing that matters.
        float far = 20f * _bounds.Including(world.Origin).Size.Length + 1f, near = camera.NearClip * world.Z.Length;
        string type = lens is IsometricLens ? "orthographic" : "perspective";
        var json = new JsonObject
        {
            ["type"] = type,
            [type] = lens is IsometricLens
                ? new JsonObject { ["xmag"] = halfWidth, ["ymag"] = halfHeight, ["znear"] = near, ["zfar"] = near + far }
                : new JsonObject
                {
                    ["yfov"] = 2f * MathF.Atan(halfHeight),
                    ["aspectRatio"] = halfWidth / halfHeight,
                    ["znear"] = near > 0f ? near : 1e-5f * far,
                },
        };
        if (lens.Name.Length > 0)
            json["name"] = lens.Name;
        var frame = Frame.About(world.Z.NormalizedOr(Vec3.UnitZ), world.Y);
        string name = lens.Name.Length > 0 ? lens.Name : "camera";
        JsonObject node = _nodes.ForFixture(name, new Transform(frame.U, frame.V, frame.W, world.Origin), own =>
            own.World.Origin == world.Origin && own.Children.Count == 0 &&
                PointsAs(own.World.Z, frame.W) && PointsAs(own.World.Y, frame.V));
        node["camera"] = _file.Add("cameras", json);
    }
}
