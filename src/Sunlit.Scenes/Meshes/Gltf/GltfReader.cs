using System.Globalization;
using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>Reads glTF 2, text or binary: chooses the scene, camera, variant and clips, and reads only what those need.</summary>
internal sealed class GltfReader
{
    /// <summary>Nodes can repeat a long list of copies, so a small file can ask for a great many.</summary>
    private const int MostInstances = 50_000_000;

    private readonly GltfFile _file;
    private readonly GltfJson _root;
    private readonly ModelOptions _options;
    private readonly NamePatterns _hidden;
    private readonly GltfNode[] _nodes;
    private readonly ModelNode _top;

    private GltfReader(GltfFile file, ModelOptions options)
    {
        (_file, _root, _options) = (file, file.Root, options);
        _hidden = new NamePatterns(options.Hide);
        _nodes = GltfNode.ReadAll(_root["nodes"].Items() is [_, ..] nodes ? nodes : NodeForEachMesh());
        _top = new ModelNode("", Transform.Identity, DefaultScene()?["extras"].Source ?? "", null)
        {
            Copyright = _root["asset"]["copyright"].Source is ['"', ..] ? _root["asset"]["copyright"].Text() : null,
        };
    }

    /// <summary>The model as it is written. It has its animation only if the options give a time.</summary>
    public static Model Read(ByteSource source, ModelOptions options, Action<Diagnostic> report, bool withMaterials = true)
    {
        var file = new GltfFile(source);
        Model model = new GltfReader(file, options).Choose(withMaterials ? report : null).At(null);
        file.ReportLeftOut(report);
        return model;
    }

    /// <summary>All the triangles as one mesh, for an object that has a shader of its own.</summary>
    public static MeshData ReadMesh(ByteSource source, Action<Diagnostic> report)
    {
        Model model = Read(source, new ModelOptions(), report, withMaterials: false);
        return model.Instances.IsEmpty ? new MeshData([], []) : ((FileMesh)ModelParts.Join(model.Instances).Shape).Mesh.ToMeshData();
    }

    private static string[] Names(GltfJson[] items, string word) => Array.ConvertAll(items, item => item.Name(word));

    /// <summary>A file with no nodes is a library of meshes, and whoever renders it wants to see them.</summary>
    private GltfJson[] NodeForEachMesh()
    {
        string nodes = string.Join(',', _root["meshes"].Items().Select(mesh => $$"""{ "mesh": {{mesh.Position}} }"""));
        return GltfJson.Parse(Encoding.UTF8.GetBytes($"[{nodes}]"), _file.Path).Items();
    }

    /// <param name="report">Hears of missing textures. It is null where the materials are of no concern.</param>
    private GltfScene Choose(Action<Diagnostic>? report)
    {
        GltfJson[] clips = _root["animations"].Items(), cameras = _root["cameras"].Items();
        string[] variants = Names(_root.Extension("KHR_materials_variants")["variants"].Items(), "variant");
        List<GltfNode> staged = Staged(), shown = Shown(staged);
        List<GltfFixture> views = Fixtures(staged, node => node["camera"], cameras);
        GltfFixture? camera = Camera(views);
        bool? showsOcclusion = _options.OcclusionMaps ?? (_options.StandsAlone && camera is null ? true : null);
        GltfTextures? textures = report is null ? null : new GltfTextures(_file, report) { ShowsOcclusion = showsOcclusion };
        var meshes = new GltfMeshes(_file, textures, Find(_options.Variant, variants, "variant"), _hidden);
        GltfJson[] playing =
            Find(_options.Clip, Names(clips, "clip"), "clip") is >= 0 and int clip ? [clips[clip]] : GltfAnimation.DefaultClips(clips);
        List<GltfPlacement> placements = Place(shown, meshes);
        string[] materials = Names(_root["materials"].Items(), "material");
        // A pattern has found its mark even if that was hidden for another reason, or belongs to another variant.
        Array.ForEach(materials, material => _hidden.Match(material));

        // Bare geometry is left for the studio to dress: glTF's default material is a dull metal that nobody chose.
        bool isBare = materials.Length == 0 && views.Count == 0 && !placements.Exists(placement =>
            Array.Exists(placement.Mesh.Geometry.Primitives, primitive => !primitive.Rest.Colors.Values.IsEmpty));
        var outline = new ModelOutline
        {
            Nodes = [.. staged.ConvertAll(node => node.Name)],
            Materials = [.. materials],
            Cameras = [.. views.ConvertAll(CameraName)],
            Clips = [.. Array.ConvertAll(clips, each => new ModelClip(each.Name("clip"), GltfAnimation.Duration(each, _file.Buffers)))],
            Variants = [.. variants],
            Duration = playing.Length == 0 ? 0f : playing.Max(each => GltfAnimation.Duration(each, _file.Buffers)),
            MatchedPatterns = _options.Hide.IsEmpty ? [] : [.. _hidden.Matched],
        };
        if (clips.Length > 0 || _root["skins"].Exists)
            _top.Unkept.Add("a model's animation and skins");
        if (variants.Length > 0)
            _top.Unkept.Add("a model's other variants");
        if (views.Count > 1)
            _top.Unkept.Add("a model's other cameras");
        if (HasOtherExtras())
            _top.Unkept.Add("a model's extras, other than those of its scene, nodes, meshes and materials");
        return new GltfScene(
            _file,
            GltfNode.Walk(Array.FindAll(_nodes, node => node.Parent is null)),
            placements,
            Lamps(shown),
            camera,
            isBare ? null : textures,
            new GltfAnimation(_options.Time is null ? [] : playing, _file),
            outline);
    }

    private bool HasOtherExtras()
    {
        static bool Has(GltfJson json) => json["extras"].Exists;
        static bool AnyHas(GltfJson list) => Array.Exists(list.Items(), Has);
        return Has(_root) || Has(_root["asset"]) || AnyHas(_root["cameras"]) || AnyHas(_root["textures"]) || AnyHas(_root["images"])
            || AnyHas(_root.Extension("KHR_lights_punctual")["lights"])
            || Array.Exists(_root["meshes"].Items(), mesh => AnyHas(mesh["primitives"]));
    }

    /// <summary>Null if no scene has any nodes.</summary>
    private GltfJson? DefaultScene()
    {
        GltfJson[] scenes = _root["scenes"].Items();
        return Array.TrueForAll(scenes, scene => scene["nodes"].Items().Length == 0) ? null
            : _root["scene"].Exists ? _root["scene"].In(scenes) : scenes[0];
    }

    /// <summary>The nodes of the default scene, depth first.</summary>
    private List<GltfNode> Staged()
    {
        if (DefaultScene() is not { } scene)
            return GltfNode.Walk(Array.FindAll(_nodes, node => node.Parent is null));
        foreach (GltfJson other in _root["scenes"].Items())
        {
            if (other != scene && other["nodes"].Source != scene["nodes"].Source && other["nodes"].Items().Length > 0)
                _file.LeaveOut($"the scene '{other.Name("scene")}', which is not the default one");
        }
        // Some exporters list every node, and not only the roots.
        var listed = new HashSet<GltfNode>(Array.ConvertAll(scene["nodes"].Items(), index => index.In(_nodes)));
        GltfNode[] roots = [.. listed.Where(node => node.Parent is null || !listed.Contains(node.Parent))];
        return [.. GltfNode.Walk(roots).Distinct()];
    }

    private List<GltfNode> Shown(List<GltfNode> staged)
    {
        var isHidden = new bool[_nodes.Length];
        foreach (GltfNode node in staged)
            isHidden[node.Index] = _hidden.Match(node.Name) || (node.Parent is not null && isHidden[node.Parent.Index]);
        return staged.FindAll(node => !isHidden[node.Index]);
    }

    private List<GltfPlacement> Place(List<GltfNode> shown, GltfMeshes meshes)
    {
        GltfJson[] skins = _root["skins"].Items();
        List<GltfPlacement> placements = [];
        HashSet<string> names = [];
        long count = 0;
        var tree = new ModelNode?[_nodes.Length];
        foreach (GltfNode node in shown)
        {
            ModelNode parent = (node.Parent is null ? null : tree[node.Parent.Index]) ?? _top;
            ModelNode written = tree[node.Index] = new ModelNode(node.Name, node.Rest.Local, node.Json["extras"].Source, parent);
            parent.Children.Add(written);
            if (node.Json["mesh"] is not { Exists: true } index || meshes.Read(index.In(meshes.All)) is not { } mesh)
                continue;
            written.MeshExtras = index.In(meshes.All)["extras"].Source;
            GltfJson skin = node.Json["skin"].Exists ? node.Json["skin"].In(skins) : node.Json["skin"];
            string name = names.Add(node.Name) ? node.Name : $"{node.Name}#{node.Index}";
            var placement = new GltfPlacement(node, mesh, name, skin, _nodes, _file.Buffers) { Written = written };
            if ((count += placement.Count) > MostInstances)
                throw new SceneException($"the model has more instances than the limit of {MostInstances}", new SourceLocation(_file.Path));
            if (placement.Bends)
                Array.ForEach(mesh.Geometry.Primitives, meshes.Count);
            placements.Add(placement);
        }
        return placements;
    }

    private static List<GltfFixture> Fixtures(List<GltfNode> nodes, Func<GltfJson, GltfJson> indexOf, GltfJson[] items) =>
        nodes.FindAll(node => indexOf(node.Json).Exists).ConvertAll(node => new GltfFixture(node, indexOf(node.Json).In(items)));

    private List<GltfFixture> Lamps(List<GltfNode> shown)
    {
        const string Extension = "KHR_lights_punctual";
        List<GltfFixture> lamps = Fixtures(shown, node => node.Extension(Extension)["light"], _root.Extension(Extension)["lights"].Items());
        foreach (GltfFixture lamp in lamps)
        {
            if (GltfViewing.Light(lamp.Json, Transform.Identity) is null)
                _file.LeaveOut($"the {lamp.Json["type"].Text()} light '{lamp.Node.Name}'");
        }
        return lamps;
    }

    private static string CameraName(GltfFixture view) => view.Node.Json["name"].Exists ? view.Node.Name : view.Json.Name("camera");

    private GltfFixture? Camera(List<GltfFixture> views) => _options.Camera is not { } wanted ? views.FirstOrDefault()
        : views.Find(view => CameraName(view) == wanted) ?? views.Find(view => view.Json["name"].Text() == wanted)
        ?? (wanted == ModelOptions.NoCamera || views.Count == 0 ? null : views[Find(wanted, [.. views.ConvertAll(CameraName)], "camera")]);

    /// <summary>The place of a name, in any case, or a number from 0. It is −1 if nothing is wanted, or there is no choice.</summary>
    private int Find(string? wanted, string[] names, string what)
    {
        const int MostListed = 20;
        if (wanted is null || names.Length == 0)
            return -1;
        int place = Array.IndexOf(names, wanted);
        if (place >= 0 || (place = Array.FindIndex(names, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase))) >= 0)
            return place;
        if (int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out place) && place < names.Length)
            return place;
        string known = string.Join(", ", names.Take(MostListed).Select((name, number) => $"{number} '{name}'"));
        throw new SceneException(
            $"the model has no {what} '{wanted}'; it has {known}{(names.Length > MostListed ? " and more" : "")}",
            new SourceLocation(_file.Path));
    }
}
