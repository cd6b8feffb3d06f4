using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A binary glTF file as it is being put together.</summary>
internal sealed class GlbFile
{
    private const int VertexData = 34962, IndexData = 34963;

    private readonly List<byte[]> _views = [];
    private readonly SortedSet<string> _extensions = new(StringComparer.Ordinal);
    private long _length;

    public JsonObject Root { get; } = new() { ["asset"] = new JsonObject { ["version"] = "2.0", ["generator"] = "Sunlit" } };

    public static JsonArray Numbers(params float[] numbers) => [.. numbers.Select(number => JsonValue.Create(number))];

    /// <summary>Appends to a list, which is made when first needed since glTF allows no empty one. Gives the index.</summary>
    public static int Append(JsonObject owner, string list, JsonNode item)
    {
        JsonArray items = (owner[list] ??= new JsonArray()).AsArray();
        items.Add(item);
        return items.Count - 1;
    }

    /// <param name="extras">JSON as a model had it; empty if it had none.</param>
    public static void AddExtras(JsonObject owner, string extras)
    {
        if (extras.Length > 0)
            owner["extras"] = JsonNode.Parse(extras, documentOptions: GltfJson.Leniency);
    }

    public int Add(string list, JsonNode item) => Append(Root, list, item);

    /// <summary>An object's extension, which is made and declared if it is new.</summary>
    public JsonObject Extension(JsonObject owner, string name)
    {
        _extensions.Add(name);
        return ((owner["extensions"] ??= new JsonObject())[name] ??= new JsonObject()).AsObject();
    }

    public int AddView(byte[] bytes, int? target = null)
    {
        var view = new JsonObject { ["buffer"] = 0, ["byteOffset"] = _length, ["byteLength"] = bytes.Length };
        if (target is not null)
            view["target"] = target;
        _views.Add(bytes);
        _length += bytes.Length + Padding(bytes.Length);
        return Add("bufferViews", view);
    }

    /// <param name="values">Made of two, three or four floats.</param>
    public int AddAttribute<T>(T[] values)
        where T : struct
    {
        byte[] bytes = MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
        int width = bytes.Length / values.Length / sizeof(float);
        return AddAccessor(AddView(bytes, VertexData), GltfComponent.Float, values.Length, $"VEC{width}");
    }

    public int AddPoints(Vec3[] points)
    {
        int index = AddAttribute(points);
        (Vec3 least, Vec3 most) = Bounds.Of(points);
        Root["accessors"]![index]!["min"] = Numbers(least.X, least.Y, least.Z);
        Root["accessors"]![index]!["max"] = Numbers(most.X, most.Y, most.Z);
        return index;
    }

    public int AddIndices(int[] indices, int points)
    {
        bool isShort = points < ushort.MaxValue;
        ReadOnlySpan<byte> bytes = isShort
            ? MemoryMarshal.AsBytes(Array.ConvertAll(indices, index => (ushort)index).AsSpan())
            : MemoryMarshal.AsBytes(indices.AsSpan());
        int view = AddView(bytes.ToArray(), IndexData);
        return AddAccessor(view, isShort ? GltfComponent.Short : GltfComponent.Integer, indices.Length, "SCALAR");
    }

    /// <exception cref="SceneException">The format cannot hold so much.</exception>
    public void Write(Stream stream)
    {
        const int HeaderSize = 12, ChunkHeaderSize = 8;
        if (_length > 0)
            Root["buffers"] = new JsonArray(new JsonObject { ["byteLength"] = _length });
        if (_extensions.Count > 0)
            Root["extensionsUsed"] = new JsonArray([.. _extensions.Select(name => JsonValue.Create(name))]);
        byte[] json = Encoding.UTF8.GetBytes(Root.ToJsonString());
        int jsonLength = json.Length + Padding(json.Length);
        long total = HeaderSize + ChunkHeaderSize + jsonLength + (_length > 0 ? ChunkHeaderSize + _length : 0);
        if (total > uint.MaxValue)
            throw new SceneException("the scene is over the 4 GB that a GLB file can hold");

        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write("glTF"u8);
        writer.Write(2);
        writer.Write((uint)total);
        writer.Write(jsonLength);
        writer.Write("JSON"u8);
        writer.Write(json);
        writer.Write("   "u8[..Padding(json.Length)]);
        if (_length == 0)
            return;
        writer.Write((uint)_length);
        writer.Write("BIN\0"u8);
        foreach (byte[] view in _views)
        {
            writer.Write(view);
            writer.Write("\0\0\0"u8[..Padding(view.Length)]);
        }
    }

    private static int Padding(int length) => -length & 3;

    private int AddAccessor(int view, GltfComponent component, int count, string type) =>
        Add("accessors", new JsonObject { ["bufferView"] = view, ["componentType"] = (int)component, ["count"] = count, ["type"] = type });
}
