using System.Text.Json;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A first look at a glTF file's JSON, for the faults that the library would not explain, or would not survive.</summary>
internal sealed class GltfOutline
{
    /// <summary>The library walks from a node to its root by recursion.</summary>
    private const int DeepestNode = 1000;

    private readonly HashSet<string> _buffers = [];

    public bool IsBuffer(string name) => _buffers.Contains(Uri.UnescapeDataString(name));

    public static GltfOutline Read(ReadOnlyMemory<byte> json, ByteSource source)
    {
        try
        {
            using var document = JsonDocument.Parse(json.TrimEnd((byte)0));
            JsonElement root = document.RootElement;
            CheckExtensions(root, source);
            CheckNodes(Items(root, "nodes"), source);
            var outline = new GltfOutline();
            foreach (JsonElement buffer in Items(root, "buffers"))
            {
                if (buffer.TryGetProperty("uri", out JsonElement uri) && uri.GetString() is { } name &&
                    !name.StartsWith("data:", StringComparison.OrdinalIgnoreCase))
                {
                    outline._buffers.Add(Uri.UnescapeDataString(name));
                }
            }
            return outline;
        }
        catch (JsonException error)
        {
            var location = new SourceLocation(source.Path, (int)(error.LineNumber ?? -1) + 1, (int)(error.BytePositionInLine ?? -1) + 1);
            throw new SceneException("this is not a glTF file: its JSON is not well formed", location);
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw source.Error("this is not a glTF 2 file: its JSON has values of the wrong kind");
        }
    }

    private static JsonElement[] Items(JsonElement owner, string name) =>
        owner.TryGetProperty(name, out JsonElement array) ? [.. array.EnumerateArray()] : [];

    private static void CheckExtensions(JsonElement root, ByteSource source)
    {
        foreach (JsonElement extension in Items(root, "extensionsRequired"))
        {
            if (extension.GetString() is "KHR_draco_mesh_compression" or "EXT_meshopt_compression" or "KHR_meshopt_compression")
                throw source.Error($"the meshes are packed with {extension.GetString()}; export the model without mesh compression");
        }
    }

    private static void CheckNodes(JsonElement[] nodes, ByteSource source)
    {
        var parents = new int[nodes.Length];
        Array.Fill(parents, -1);
        for (int node = 0; node < nodes.Length; node++)
        {
            foreach (int child in Items(nodes[node], "children").Select(child => child.GetInt32()))
            {
                if ((uint)child >= nodes.Length || parents[child] >= 0)
                    throw source.Error($"node {node} has the child {child}, which does not exist or already has a parent");
                parents[child] = node;
            }
        }
        for (int node = 0; node < nodes.Length; node++)
        {
            for (int ancestor = node, depth = 0; ancestor >= 0; ancestor = parents[ancestor])
            {
                if (++depth > DeepestNode)
                    throw source.Error($"node {node} is in a loop, or is nested deeper than the limit of {DeepestNode}");
            }
        }
    }
}
