using System.Numerics;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A node of the file's tree.</summary>
internal sealed class GltfNode(GltfJson json)
{
    public GltfJson Json => json;
    public int Index => json.Position;
    public string Name { get; } = json.Name("node");
    public GltfNode? Parent { get; private set; }
    public GltfNode[] Children { get; private set; } = [];
    public GltfPose Rest { get; } = GltfPose.Read(json);

    /// <summary>All the nodes, by index, with their parents and children.</summary>
    public static GltfNode[] ReadAll(GltfJson[] items)
    {
        GltfNode[] nodes = Array.ConvertAll(items, item => new GltfNode(item));
        foreach (GltfNode node in nodes)
        {
            node.Children = Array.ConvertAll(node.Json["children"].Items(), index =>
            {
                GltfNode child = index.In(nodes);
                child.Parent = child.Parent is null ? node : throw index.Error($"is node {child.Index}, which already has a parent");
                return child;
            });
        }
        // With one parent each, what no root leads to is in a loop or hangs from one.
        List<GltfNode> reached = Walk(Array.FindAll(nodes, node => node.Parent is null));
        return reached.Count == nodes.Length ? nodes : throw nodes.Except(reached).First().Json.Error("is in a loop of nodes");
    }

    /// <summary>Depth first, each before its children, and without recursion: a chain of bones may be very long.</summary>
    public static List<GltfNode> Walk(GltfNode[] roots)
    {
        List<GltfNode> met = [];
        var waiting = new Stack<GltfNode>();
        for (GltfNode[] next = roots; ; next = met[^1].Children)
        {
            for (int place = next.Length - 1; place >= 0; place--)
                waiting.Push(next[place]);
            if (waiting.Count == 0)
                return met;
            met.Add(waiting.Pop());
        }
    }
}

/// <summary>What an animation can change in a node.</summary>
/// <param name="Weights">Of its mesh's morph targets; empty if they are left to the mesh.</param>
internal sealed record GltfPose(Transform Local, float[] Weights, bool IsVisible)
{
    public static GltfPose Read(GltfJson node)
    {
        Transform local = node["matrix"].Exists ? Matrix(node["matrix"].Numbers(new float[16])) : Transform.Identity;
        // Some exporters write an identity matrix beside the parts that they animate.
        if (local == Transform.Identity)
        {
            float[] translation = node["translation"].Numbers(0f, 0f, 0f), rotation = node["rotation"].Numbers(0f, 0f, 0f, 1f);
            local = Compose(translation, rotation, node["scale"].Numbers(1f, 1f, 1f));
        }
        return new GltfPose(local, node["weights"].Numbers(), node.Extension("KHR_node_visibility")["visible"].Flag(true));
    }

    /// <summary>From sixteen numbers, column by column.</summary>
    public static Transform Matrix(ReadOnlySpan<float> numbers) =>
        new(Vector(numbers), Vector(numbers[4..]), Vector(numbers[8..]), Vector(numbers[12..]));

    /// <summary>Scales, then turns by a quaternion of any length, then moves.</summary>
    public static Transform Compose(ReadOnlySpan<float> translation, ReadOnlySpan<float> rotation, ReadOnlySpan<float> scale)
    {
        (float x, float y, float z, float w) = (rotation[0], rotation[1], rotation[2], rotation[3]);
        float twice = new Vector4(x, y, z, w).LengthSquared() is > 1e-30f and float square ? 2f / square : 0f;
        return new Transform(
            new Vec3(1f - twice * (y * y + z * z), twice * (x * y + z * w), twice * (x * z - y * w)) * scale[0],
            new Vec3(twice * (x * y - z * w), 1f - twice * (x * x + z * z), twice * (y * z + x * w)) * scale[1],
            new Vec3(twice * (x * z + y * w), twice * (y * z - x * w), 1f - twice * (x * x + y * y)) * scale[2],
            Vector(translation));
    }

    private static Vec3 Vector(ReadOnlySpan<float> numbers) => new(numbers[0], numbers[1], numbers[2]);
}
