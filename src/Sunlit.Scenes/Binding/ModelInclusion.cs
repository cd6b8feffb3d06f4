using System.Collections.Immutable;
using Sunlit.Scenes.Cameras;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Binding;

/// <summary>Puts a glTF model's nodes in the place of an object that names the file and no shader.</summary>
internal sealed class ModelInclusion(SceneLoad load, NameTable names)
{
    private readonly Dictionary<ImmutableArray<Shader?>, ImmutableArray<Shader?>> _dressed = [];
    private readonly Dictionary<Shape, Shape> _smoothed = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, Model?> _models = [];

    /// <summary>That of the first included model that has one.</summary>
    public Camera? Camera { get; private set; }

    /// <summary>The materials, with the scene's shader in place of each that has the same name.</summary>
    public ImmutableArray<Shader?> Dressed(ImmutableArray<Shader?> materials)
    {
        Shader? Replacement(Shader? material) => material is null ? null : names.Find(material.Name) as Shader;
        if (!_dressed.TryGetValue(materials, out ImmutableArray<Shader?> dressed))
        {
            // With no shader at all, a model would be black.
            _dressed[materials] = dressed = materials.IsEmpty ? [new DiffuseShader { Diffuse = Rgb.Grey(0.7f) }]
                : materials.Any(material => Replacement(material) is not null) ? [.. materials.Select(old => Replacement(old) ?? old)]
                : materials;
        }
        return dressed;
    }

    public void Add(Instance whole, FileMesh request, List<Instance> instances, List<Light> lights)
    {
        if (!_models.TryGetValue(request.Path, out Model? model))
            _models[request.Path] = model = load.ReadModel(request.Path)?.At(load.Options.Model.Time);
        if (model is null)
            return;
        foreach (Instance part in model.Instances)
        {
            ImmutableArray<Shader?> shaders = Dressed(part.Shaders);
            int slots = ((FileMesh)part.Shape).Mesh.FaceShaders is [.., int last] ? last + 1 : 1;
            instances.Add(part with
            {
                Shape = request.SmoothNormals ? Smoothed((FileMesh)part.Shape) : part.Shape,
                Group = whole.Name,
                Shaders = shaders.Length < slots ? [.. Enumerable.Repeat(shaders[0], slots)] : shaders,
                Modifiers = whole.Modifiers is [var modifier, ..] ? [.. Enumerable.Repeat(modifier, slots)] : [],
                Motion = Carried(whole.Motion, part.Motion.First),
            });
        }
        // An include is named after its file, and brings a whole scene. An object asks only for a shape.
        if (ModelFile.IsGltf(request.Name))
        {
            lights.AddRange(model.Lights);
            Camera ??= model.Camera;
        }
        else if (!model.Lights.IsEmpty)
        {
            load.Log.Warning($"left out: the lights of '{Path.GetFileName(request.Path)}', which only an include brings", whole.Location);
        }
    }

    public static Motion Carried(Motion carrier, Transform part) => carrier.IsMoving
        ? new Motion([.. Enumerable.Range(0, carrier.KeyCount).Select(key => carrier[key] * part)], carrier.StartTime, carrier.EndTime)
        : carrier.First * part;

    private Shape Smoothed(FileMesh shape)
    {
        if (!shape.Mesh.Normals.Values.IsEmpty)
            return shape;
        if (!_smoothed.TryGetValue(shape, out Shape? smooth))
        {
            MeshValues<Vec3> normals = VertexMeshes.ByVertex(Smoothing.ByPoint(shape.Mesh.ToMeshData()));
            _smoothed[shape] = smooth = shape with { Mesh = shape.Mesh with { Normals = normals } };
        }
        return smooth;
    }
}
