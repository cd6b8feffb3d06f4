using System.Runtime.InteropServices;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Binding;

/// <summary>The last step of a load: follows changes and removals, reads mesh files, and sorts what was declared into the scene.</summary>
internal sealed class SceneAssembler(SceneLoad load, NameTable names)
{
    private readonly Dictionary<object, object?> _plainMeshes = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, object?> _meshesWithMaterials = new(ReferenceEqualityComparer.Instance);

    private Relinker Relinker => field ??= new Relinker(names, load.Log);

    private ModelInclusion Inclusion => field ??= new ModelInclusion(load, names);

    public Scene Fill(Scene scene)
    {
        var instances = new List<Instance>(names.Members.Count);
        var lights = new List<Light>();
        var sensors = new List<Sensor>();
        Rgb? background = null;
        foreach (object member in names.Members)
        {
            switch (names.Latest(member))
            {
                case RealDaylight daylight:
                    List<Light> sunAndSky = daylight.Lights();
                    if (sunAndSky.Count == 0)
                        load.Log.Warning("the sun is below the horizon then, so there is no daylight", daylight.Location);
                    lights.AddRange(sunAndSky);
                    break;
                case Light light:
                    lights.Add(light);
                    break;
                case Sensor sensor:
                    sensors.Add(sensor);
                    break;
                case Instance declared when Complete(declared) is { } instance:
                    if (instance.Shape is Backdrop)
                        background ??= instance.Shaders is [ConstantShader constant, ..] ? constant.Color.Constant : Rgb.Black;
                    else if (instance.Shape is FileMesh { Mesh.Points.IsEmpty: true } model)
                        Inclusion.Add(instance, model, instances, lights);
                    else
                        instances.Add(instance);
                    break;
            }
        }
        return scene with
        {
            Instances = ImmutableCollectionsMarshal.AsImmutableArray(instances.ToArray()),
            Lights = ImmutableCollectionsMarshal.AsImmutableArray(lights.ToArray()),
            Sensors = ImmutableCollectionsMarshal.AsImmutableArray(sensors.ToArray()),
            Camera = scene.Camera is null || load.Options.Model.Camera is not null ? Inclusion.Camera ?? scene.Camera : scene.Camera,
            Background = background,
            Options = names.HasChanges ? Relink(scene.Options) : scene.Options,
        };
    }

    private Instance? Complete(Instance instance)
    {
        Instance? latest = names.HasChanges ? Relink(instance) : instance;
        return latest?.Shape is FileMesh { Mesh.Points.IsEmpty: true } request ? WithMesh(latest, request) : latest;
    }

    private RenderOptions Relink(RenderOptions options) => options with { OverrideShader = Relinker.Follow(options.OverrideShader) };

    private Instance? Relink(Instance instance) => names.Latest(instance.Shape) is not { } shape ? null : instance with
    {
        Shape = shape,
        Shaders = [.. instance.Shaders.Select(Relinker.Follow)],
        Modifiers = [.. instance.Modifiers.Select(Relinker.Follow)],
    };

    private Instance? WithMesh(Instance instance, FileMesh request)
    {
        bool withMaterials = instance.Shaders.IsEmpty;
        if (withMaterials && ModelFile.IsGltf(request.Path))
            return instance;
        Dictionary<object, object?> meshes = withMaterials ? _meshesWithMaterials : _plainMeshes;
        if (!meshes.TryGetValue(request, out object? read))
            meshes[request] = read = Read(request, withMaterials);
        if (read is not FileMesh mesh)
            return null;
        return !withMaterials ? instance with { Shape = mesh } : instance with
        {
            Shape = mesh,
            Shaders = Inclusion.Dressed(mesh.Materials),
            Modifiers = instance.Modifiers.IsEmpty ? mesh.Reliefs : instance.Modifiers,
            Motion = mesh.Origin == Vec3.Zero
                ? instance.Motion
                : ModelInclusion.Carried(instance.Motion, Transform.Translation(mesh.Origin)),
        };
    }

    private FileMesh? Read(FileMesh request, bool withMaterials)
    {
        FileReading reading = request.SmoothNormals
            ? withMaterials ? FileReading.SmoothMeshWithMaterials : FileReading.SmoothMesh
            : withMaterials ? FileReading.MeshWithMaterials : FileReading.Mesh;
        FileMesh? mesh = load.ReadCached(request.Path, reading, report =>
        {
            MeshData? data = MeshFile.Read(request.Path, report, withMaterials);
            FileMesh? made = (request.SmoothNormals ? data?.Smoothed() : data)?.ToFileMesh(request.Path);
            // With no shader at all, a model would be black.
            return withMaterials && made is { Materials.IsEmpty: true }
                ? made with { Materials = [new DiffuseShader { Diffuse = Rgb.Grey(0.7f) }] }
                : made;
        });
        if (mesh is not null && !load.Options.Model.Hide.IsEmpty)
            mesh = Hiding.Without(mesh, load.Hidden);
        if (mesh is null)
            return null;
        FileMesh whole = request with { Mesh = mesh.Mesh, Materials = mesh.Materials, Reliefs = mesh.Reliefs, Origin = mesh.Origin };
        return load.Options.Cache?.Intern(whole) ?? whole;
    }
}
