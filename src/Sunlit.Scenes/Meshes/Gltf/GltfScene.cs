using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>What was chosen from a glTF file, ready to be posed for any moment.</summary>
/// <param name="Nodes">Every node of the file, each after its parent: a joint need not be in the scene.</param>
/// <param name="Textures">Null if the instances are to have no shaders.</param>
internal sealed record GltfScene(
    GltfFile File, List<GltfNode> Nodes, List<GltfPlacement> Placements, List<GltfFixture> Lamps, GltfFixture? Camera,
    GltfTextures? Textures, GltfAnimation Animation, ModelOutline Outline)
{
    private readonly Dictionary<GltfMesh, Shader?[]> _shaders = new(ReferenceEqualityComparer.Instance);

    /// <param name="seconds">Null leaves everything as it is written.</param>
    public Model At(double? seconds)
    {
        // Frames may be posed side by side, and what was read or bent before is shared.
        lock (_shaders)
            return Pose(seconds is { } time && !Animation.IsEmpty ? Animation.At(time) : null);
    }

    private Model Pose(Dictionary<string, float[]>? values)
    {
        GltfJson Now(GltfJson json) => values is null ? json : json.With(values);
        bool Moves(GltfJson json) => values is not null && Animation.Moved.Contains(json.Pointer);

        var world = new Transform[Nodes.Count];
        var poses = new GltfPose[Nodes.Count];
        var isShown = new bool[Nodes.Count];
        foreach (GltfNode node in Nodes)
        {
            GltfPose pose = poses[node.Index] = Moves(node.Json) ? GltfPose.Read(Now(node.Json)) : node.Rest;
            world[node.Index] = node.Parent is null ? pose.Local : world[node.Parent.Index] * pose.Local;
            isShown[node.Index] = pose.IsVisible && (node.Parent is null || isShown[node.Parent.Index]);
        }

        string name = Model.NameOf(File.Path), group = $"{name}.instance";
        List<Instance> instances = [];
        Dictionary<GltfMaterial, Shader> changed = [];
        Shader ShaderNow(GltfMaterial material) => !Moves(material.Json) ? material.Shader
            : changed.GetValueOrDefault(material) ?? (changed[material] = new GltfMaterial(Now(material.Json), File, Textures!).Shader);
        foreach (GltfPlacement placement in Placements)
        {
            if (!isShown[placement.Node.Index])
                continue;
            GltfMesh mesh = placement.Mesh;
            if (!_shaders.TryGetValue(mesh, out Shader?[]? shaders))
                _shaders[mesh] = shaders = Textures is null ? [] : Array.ConvertAll(mesh.Materials, Shader? (material) => material.Shader);
            if (values is not null && Array.Exists(mesh.Materials, material => Moves(material.Json)))
                shaders = Array.ConvertAll(mesh.Materials, ShaderNow);
            placement.AddTo(
                instances, world, poses[placement.Node.Index].Weights, ImmutableCollectionsMarshal.AsImmutableArray(shaders), group);
        }

        var location = new SourceLocation(File.Path);
        List<Light> lights = [];
        foreach ((GltfNode node, GltfJson json) in Lamps)
        {
            if (isShown[node.Index] && world[node.Index].Origin.IsFinite && GltfViewing.Light(Now(json), world[node.Index]) is { } light)
                lights.Add(light with { Name = node.Name, Location = location });
        }
        return new Model(name, [.. instances])
        {
            Lights = [.. lights],
            Camera = Camera is null ? null : GltfViewing.Camera(Now(Camera.Json), world[Camera.Node.Index], location),
            Outline = Outline,
            Posing = Animation.IsEmpty ? null : seconds => At(seconds),
        };
    }
}

/// <summary>A camera or a light, and the node that carries it.</summary>
internal sealed record GltfFixture(GltfNode Node, GltfJson Json);
