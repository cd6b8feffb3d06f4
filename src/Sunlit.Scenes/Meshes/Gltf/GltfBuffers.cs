using System.Net;
using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A file's buffers, views and accessors. Each is read when it is first asked for, and once.</summary>
internal sealed class GltfBuffers(GltfJson root, string path, ReadOnlyMemory<byte> binaryChunk)
{
    private readonly GltfJson[] _buffers = root["buffers"].Items();
    private readonly GltfJson[] _views = root["bufferViews"].Items();
    private readonly GltfJson[] _accessors = root["accessors"].Items();
    private readonly Dictionary<GltfJson, object> _read = [];

    /// <summary>The content of a <c>data:</c> URI; null for any other.</summary>
    public static byte[]? Embedded(GltfJson place, string uri)
    {
        if (!uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase))
            return null;
        int start = uri.IndexOf(',', StringComparison.Ordinal) + 1;
        if (!uri.AsSpan(0, start).EndsWith(";base64,", StringComparison.OrdinalIgnoreCase))
        {
            byte[] escaped = Encoding.UTF8.GetBytes(uri[start..].Replace("+", "%2B", StringComparison.Ordinal));
            return WebUtility.UrlDecodeToBytes(escaped, 0, escaped.Length);
        }
        try
        {
            return Convert.FromBase64String(Uri.UnescapeDataString(uri.AsSpan(start)));
        }
        catch (FormatException)
        {
            throw place.Error("is not valid base64");
        }
    }

    /// <summary>The file that a URI names. Many exporters do not escape theirs.</summary>
    public string? Find(string uri) => CompanionFile.Find(path, Uri.UnescapeDataString(uri)) ?? CompanionFile.Find(path, uri);

    public GltfAccessor Accessor(GltfJson index) => Once(index.In(_accessors), accessor => GltfAccessor.Read(accessor, this));

    public bool IsNormalized(GltfJson index) => index.In(_accessors)["normalized"].Flag(false);

    public GltfView View(GltfJson index) => Once(index.In(_views), view => new GltfView(Content(view), view["byteStride"].Whole(0)));

    private ReadOnlyMemory<byte> Content(GltfJson view)
    {
        GltfJson packing = view.Extension(view.Extension(GltfPacking.Meshopt).Exists ? GltfPacking.Meshopt : GltfPacking.FirstMeshopt);
        return packing.Exists ? GltfPacking.UnpackView(packing, Slice(packing)) : Slice(view);
    }

    /// <summary>The bytes that an object's <c>buffer</c>, <c>byteOffset</c> and <c>byteLength</c> name.</summary>
    private ReadOnlyMemory<byte> Slice(GltfJson range)
    {
        ReadOnlyMemory<byte> buffer = Once(range["buffer"].In(_buffers), found => new GltfView(Load(found), 0)).Bytes;
        int offset = range["byteOffset"].Whole(0), length = range["byteLength"].Whole();
        return (long)offset + length <= buffer.Length
            ? buffer.Slice(offset, length)
            : throw range.Error($"ends at byte {(long)offset + length} of a buffer that has {buffer.Length}");
    }

    private ReadOnlyMemory<byte> Load(GltfJson buffer)
    {
        if (buffer["uri"].Text() is not { } uri)
            return buffer.Position == 0 ? binaryChunk : default;
        if (Embedded(buffer["uri"], uri) is { } bytes)
            return bytes;
        using var source = ByteSource.Open(
            Find(uri) ?? throw new SceneException($"cannot find the buffer '{Uri.UnescapeDataString(uri)}'", new SourceLocation(path)));
        return source.ReadToEnd();
    }

    private T Once<T>(GltfJson item, Func<GltfJson, T> read)
        where T : class
    {
        if (!_read.TryGetValue(item, out object? result))
            _read[item] = result = read(item);
        return (T)result;
    }
}

/// <param name="Stride">The bytes from one element to the next; 0 if they are tightly packed.</param>
internal sealed record GltfView(ReadOnlyMemory<byte> Bytes, int Stride);
