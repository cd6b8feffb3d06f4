using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>How one number is stored, by OpenGL's codes.</summary>
internal enum GltfComponent
{
    SignedByte = 5120,
    Byte = 5121,
    SignedShort = 5122,
    Short = 5123,
    Integer = 5125,
    Float = 5126,
}

/// <summary>A list of elements of <see cref="Width"/> numbers each. The arrays that it gives are shared: do not change them.</summary>
internal sealed class GltfAccessor
{
    /// <summary>With no bytes behind it, nothing else bounds what a tiny file can ask for.</summary>
    private const int MostWithoutBytes = 1 << 26;

    private readonly GltfJson _json;
    private readonly GltfComponent _component;
    private readonly bool _isNormalized;
    private readonly GltfView? _view;
    private (int[] Places, GltfAccessor Values)? _sparse;
    private float[]? _numbers;

    /// <param name="view">Null for all zeros.</param>
    public GltfAccessor(GltfJson json, int count, int width, GltfComponent component, bool isNormalized, GltfView? view)
    {
        (_json, Count, Width, _component, _isNormalized) = (json, count, width, component, isNormalized);
        _view = view is { Stride: 0 } ? view with { Stride = width * Size } : view;
        bool fits = _view is null
            ? (long)count * width <= MostWithoutBytes
            : _view.Stride >= width * Size && (count == 0 || (count - 1L) * _view.Stride + width * Size <= _view.Bytes.Length);
        if (!fits || count > Limits.Elements)
            throw json.Error($"does not hold the {count} values that it claims");
    }

    public int Count { get; }
    public int Width { get; }

    private int Size => _component switch { <= GltfComponent.Byte => 1, <= GltfComponent.Short => 2, _ => 4 };

    public static GltfAccessor Read(GltfJson json, GltfBuffers buffers)
    {
        int width = json["type"].Text() switch
        {
            "SCALAR" => 1,
            "VEC2" => 2,
            "VEC3" => 3,
            "VEC4" => 4,
            "MAT4" => 16,
            _ => throw json["type"].Error("must be SCALAR, VEC2, VEC3, VEC4 or MAT4"),
        };
        GltfComponent component = ComponentOf(json);
        bool isNormalized = json["normalized"].Flag(false);
        GltfView? view = json["bufferView"].Exists ? Bytes(json, buffers) : null;
        var accessor = new GltfAccessor(json, json["count"].Whole(), width, component, isNormalized, view);
        if (json["sparse"] is not { Exists: true } sparse)
            return accessor;
        int count = sparse["count"].Whole();
        GltfJson places = sparse["indices"], values = sparse["values"];
        accessor._sparse = (
            new GltfAccessor(places, count, 1, ComponentOf(places), false, Bytes(places, buffers)).Indices(accessor.Count),
            new GltfAccessor(values, count, width, component, isNormalized, Bytes(values, buffers)));
        return accessor;
    }

    /// <summary>Refuses elements of another width, or too few of them.</summary>
    public GltfAccessor Expect(int width, int count = 0) =>
        Width != width ? throw _json.Error($"has {Width} numbers in an element, where {width} are needed")
        : Count < count ? throw _json.Error($"has {Count} values, where {count} are needed")
        : this;

    /// <summary>All the numbers in turn. One that is not finite is read as 0.</summary>
    public float[] Numbers()
    {
        if (_numbers is null)
            Decode(_numbers = new float[Count * Width]);
        return _numbers;
    }

    public ReadOnlySpan<Vec3> Vectors(int count) => MemoryMarshal.Cast<float, Vec3>(Expect(3, count).Numbers())[..count];

    /// <summary>A copy as positions, for which no guess can stand in.</summary>
    public Vec3[] Points()
    {
        var points = new Vec3[Expect(3).Count];
        return Decode(MemoryMarshal.Cast<Vec3, float>(points.AsSpan())) ? points : throw _json.Error("has a point that is not finite");
    }

    /// <summary>A copy as whole numbers, each of which must be under the limit.</summary>
    public int[] Indices(int limit)
    {
        var indices = new int[Count * Width];
        if (_view is not null)
        {
            ReadOnlySpan<byte> bytes = _view.Bytes.Span;
            int size = Size, stride = _view.Stride, width = Width;
            for (int element = 0, next = 0; element < Count; element++)
            {
                for (int offset = element * stride, end = next + width; next < end; offset += size)
                {
                    indices[next++] = size == 1 ? bytes[offset]
                        : size == 2 ? BinaryPrimitives.ReadUInt16LittleEndian(bytes[offset..])
                        : _component == GltfComponent.Float ? (int)Number(bytes[offset..])
                        : BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);
                }
            }
        }
        if (_sparse is var (places, values))
            Replace<int>(indices, places, values.Indices(limit));
        foreach (int index in indices)
        {
            if ((uint)index >= limit)
                throw _json.Error($"has the index {(uint)index}, but there are only {limit} to choose from");
        }
        return indices;
    }

    private static GltfComponent ComponentOf(GltfJson json) =>
        json["componentType"].Whole() is int code and >= 5120 and <= 5126 and not 5124
        ? (GltfComponent)code
        : throw json["componentType"].Error("is not a kind of number that glTF has");

    private static GltfView Bytes(GltfJson json, GltfBuffers buffers)
    {
        GltfView view = buffers.View(json["bufferView"]);
        return view with { Bytes = view.Bytes[Math.Min(json["byteOffset"].Whole(0), view.Bytes.Length)..] };
    }

    /// <summary>Gives false if a number had to be replaced.</summary>
    private bool Decode(Span<float> numbers)
    {
        if (_view is not null && _component == GltfComponent.Float && _view.Stride == Width * Size)
        {
            _view.Bytes.Span[..(numbers.Length * Size)].CopyTo(MemoryMarshal.AsBytes(numbers));
        }
        else if (_view is not null)
        {
            ReadOnlySpan<byte> bytes = _view.Bytes.Span;
            for (int element = 0, size = Size, next = 0; element < Count; element++)
            {
                for (int part = 0; part < Width; part++)
                    numbers[next++] = Number(bytes[(element * _view.Stride + part * size)..]);
            }
        }
        if (_sparse is var (places, values))
            Replace(numbers, places, values.Numbers());
        bool allFinite = true;
        foreach (ref float number in numbers)
        {
            if (!float.IsFinite(number))
                (number, allFinite) = (0f, false);
        }
        return allFinite;
    }

    private float Number(ReadOnlySpan<byte> bytes) => _component switch
    {
        GltfComponent.Float => BinaryPrimitives.ReadSingleLittleEndian(bytes),
        GltfComponent.SignedByte => Scaled((sbyte)bytes[0], sbyte.MaxValue),
        GltfComponent.Byte => Scaled(bytes[0], byte.MaxValue),
        GltfComponent.SignedShort => Scaled(BinaryPrimitives.ReadInt16LittleEndian(bytes), short.MaxValue),
        GltfComponent.Short => Scaled(BinaryPrimitives.ReadUInt16LittleEndian(bytes), ushort.MaxValue),
        _ => Scaled(BinaryPrimitives.ReadUInt32LittleEndian(bytes), uint.MaxValue),
    };

    private float Scaled(float stored, float largest) => _isNormalized ? Math.Max(stored / largest, -1f) : stored;

    private void Replace<T>(Span<T> all, int[] places, ReadOnlySpan<T> values)
    {
        for (int change = 0; change < places.Length; change++)
            values.Slice(change * Width, Width).CopyTo(all[(places[change] * Width)..]);
    }
}
