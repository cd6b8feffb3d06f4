using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A glTF mesh: its primitives, and the material of each.</summary>
internal sealed record GltfMesh(string Name, GltfGeometry Geometry, GltfMaterial[] Materials, float[] Weights);

/// <summary>The triangles of a mesh, which meshes that differ only in their materials share.</summary>
internal sealed class GltfGeometry(GltfPrimitive[] primitives, FileMesh blank)
{
    public GltfPrimitive[] Primitives => primitives;
    public FileMesh AtRest => field ??= Posed([], []);

    public FileMesh Posed(float[] weights, Transform[] bones) =>
        blank with { Mesh = BackToBack.Parted(VertexMeshes.Join(Array.ConvertAll(primitives, part => part.Posed(weights, bones)))) };
}

/// <summary>Reads each mesh and each material once, when a node first needs it.</summary>
/// <param name="textures">Null where the materials are of no concern.</param>
/// <param name="variant">A place in the file's variants; −1 for none.</param>
internal sealed class GltfMeshes(GltfFile file, GltfTextures? textures, int variant, NamePatterns hidden)
{
    private readonly GltfJson[] _meshes = file.Root["meshes"].Items();
    private readonly GltfJson[] _materials = file.Root["materials"].Items();
    private readonly GltfJson _noMaterial = file.Root["default material"];
    private readonly Dictionary<GltfJson, GltfMesh?> _readMeshes = [];
    private readonly Dictionary<GltfJson, GltfMaterial> _readMaterials = [];
    private readonly Dictionary<string, GltfGeometry> _geometries = [];
    private long _points;
    private long _faces;
    private bool? _isCloud;

    public GltfJson[] All => _meshes;

    /// <summary>As in the other formats, points are drawn where there are no faces. Beside faces they are a modeller's marks.</summary>
    private bool IsCloud =>
        _isCloud ??= !Array.Exists(_meshes, mesh => Array.Exists(mesh["primitives"].Items(), GltfPrimitive.HasTriangles));

    /// <summary>Null if nothing of it is drawn.</summary>
    public GltfMesh? Read(GltfJson mesh)
    {
        if (!_readMeshes.TryGetValue(mesh, out GltfMesh? read))
            _readMeshes[mesh] = read = ReadAnew(mesh);
        return read;
    }

    /// <summary>Counts a copy of the triangles against the limits. A small file can repeat its accessors many times.</summary>
    public void Count(GltfPrimitive primitive)
    {
        var location = new SourceLocation(file.Path);
        MeshData.Checked(_points += Math.Min(primitive.Rest.Points.Length, primitive.Rest.Indices.Length), "points", location);
        MeshData.Checked(_faces += primitive.FaceCount, "triangles", location);
    }

    private GltfMesh? ReadAnew(GltfJson mesh)
    {
        string name = mesh.Name("mesh");
        List<GltfJson> drawn = [];
        List<GltfMaterial> materials = [];
        foreach (GltfJson primitive in mesh["primitives"].Items())
        {
            GltfJson index = MaterialIndex(primitive), material = index.Exists ? index.In(_materials) : _noMaterial;
            if (material.Exists && hidden.Match(material.Name("material")))
                continue;
            if (!GltfPrimitive.HasTriangles(primitive) && !(GltfPrimitive.HasPoints(primitive) && IsCloud))
                file.LeaveOut($"the points and lines of the mesh '{name}'");
            else if (primitive["attributes"]["POSITION"].Exists)
                drawn.Add(primitive);
            if (materials.Count < drawn.Count)
                materials.Add(Material(textures is null ? _noMaterial : material));
        }
        string key = string.Join('\n', drawn.Select((primitive, place) => Key(primitive, materials[place].Needs)));
        if (!_geometries.TryGetValue(key, out GltfGeometry? geometry))
        {
            var primitives = new GltfPrimitive[drawn.Count];
            for (int place = 0; place < primitives.Length; place++)
                Count(primitives[place] = GltfPrimitive.Read(drawn[place], file, materials[place].Needs));
            var blank = new FileMesh { Name = name, Path = file.Path, Location = new SourceLocation(file.Path) };
            _geometries[key] = geometry = new GltfGeometry(primitives, blank);
        }
        bool isEmpty = Array.TrueForAll(geometry.Primitives, primitive => primitive.FaceCount == 0);
        return isEmpty ? null : new GltfMesh(name, geometry, [.. materials], mesh["weights"].Numbers());
    }

    private static string Key(GltfJson primitive, GltfMeshNeeds needs) => string.Join(
        ' ',
        primitive["attributes"].Source,
        primitive["indices"].Source,
        primitive["mode"].Source,
        primitive["targets"].Source,
        primitive.Extension(GltfPacking.Draco).Source,
        $"{needs.FirstSet} {needs.SecondSet} {(needs.UsesSecondSet ? 1 : 0)}",
        needs.Tangents is var (set, u, v) ? $"{set} {u.X} {u.Y} {v.X} {v.Y}" : "");

    private GltfJson MaterialIndex(GltfJson primitive)
    {
        foreach (GltfJson mapping in variant < 0 ? [] : primitive.Extension("KHR_materials_variants")["mappings"].Items())
        {
            if (Array.Exists(mapping["variants"].Items(), listed => listed.Whole() == variant))
                return mapping["material"];
        }
        return primitive["material"];
    }

    private GltfMaterial Material(GltfJson json)
    {
        if (!_readMaterials.TryGetValue(json, out GltfMaterial? material))
            _readMaterials[json] = material = new GltfMaterial(json, file, textures ?? new GltfTextures(file, _ => { }));
        return material;
    }
}
