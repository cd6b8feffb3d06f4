using System.Runtime.InteropServices;
using static Sunlit.Scenes.Meshes.Packing.PackedBytes;

namespace Sunlit.Scenes.Meshes.Packing.Meshopt;

/// <summary>The two index streams of KHR_meshopt_compression. Triangles are told by the 16 edges and 16 vertices that came last.</summary>
internal sealed class MeshoptIndices
{
    private const int Remembered = 16, Spelled = 15;

    private readonly (int From, int To)[] _edges = new (int, int)[Remembered];
    private readonly int[] _vertices = new int[Remembered];
    private readonly PackedBytes _data;
    private int _edgeCount, _vertexCount, _nextNew, _lastSpelled;

    private MeshoptIndices(PackedBytes data) => _data = data;

    public static byte[] DecodeTriangles(ReadOnlyMemory<byte> stream, int count, int stride)
    {
        Require(count % 3 == 0, "has a count that is not a multiple of 3");
        Require(stream.Span is [0xe1, ..] && stream.Length > Remembered, "is not a stream of triangles of version 1");
        RequireRoom(count / 3, 24);
        var data = new PackedBytes(stream[1..^Remembered]);
        ReadOnlySpan<byte> codes = data.Take(count / 3).Span, commonPairs = stream.Span[^Remembered..];
        var decoder = new MeshoptIndices(data);
        var indices = new int[count];
        for (int face = 0; face < codes.Length; face++)
        {
            (indices[3 * face], indices[3 * face + 1], indices[3 * face + 2]) = codes[face] switch
            {
                < 0xf0 and var code => decoder.OnEdge(code >> 4, code & 15),
                < 0xfe and var code => decoder.Apart(0, commonPairs[code & 15]),
                var code => decoder.ApartWithOwnPair(code == 0xfe ? 0 : Spelled),
            };
        }
        return Stored(indices, stride, data);
    }

    public static byte[] DecodeSequence(ReadOnlyMemory<byte> stream, int count, int stride)
    {
        const int Padding = 4;
        Require(stream.Span is [0xd0 or 0xd1, ..], "is not a stream of indices");
        Require(count < stream.Length - Padding, "is cut short");
        var data = new PackedBytes(stream[1..^Padding]);
        var indices = new int[count];
        Span<int> baselines = [0, 0];
        foreach (ref int index in indices.AsSpan())
        {
            uint code = data.Varying();
            index = baselines[(int)(code & 1)] += Signed(code >> 1);
        }
        return Stored(indices, stride, data);
    }

    private static byte[] Stored(int[] indices, int stride, PackedBytes data)
    {
        Require(stride is 2 or 4, "has a stride that is neither 2 nor 4");
        Require(data.Rest.IsEmpty, "is longer than its indices need");
        return stride == 4
            ? MemoryMarshal.AsBytes(indices.AsSpan()).ToArray()
            : MemoryMarshal.AsBytes(Array.ConvertAll(indices, index => (ushort)index).AsSpan()).ToArray();
    }

    private (int, int, int) OnEdge(int age, int third)
    {
        const int BeforeLast = 13, AfterLast = 14;
        Require(age < _edgeCount, "names an edge that it has not given");
        (int a, int b) = _edges[(_edgeCount - 1 - age) % Remembered];
        int c = third switch { BeforeLast => --_lastSpelled, AfterLast => ++_lastSpelled, _ => Vertex(third, age: third) };
        if (third is 0 or >= BeforeLast)
            Remember(c);
        Remember(c, b);
        Remember(a, c);
        return (a, b, c);
    }

    private (int, int, int) ApartWithOwnPair(int first)
    {
        byte pair = _data.Byte();
        if (pair == 0)
            _nextNew = 0;
        return Apart(first, pair);
    }

    private (int, int, int) Apart(int first, int pair)
    {
        int second = pair >> 4, third = pair & 15;
        int a = Vertex(first, 0), b = Vertex(second, second - 1), c = Vertex(third, third - 1);
        Remember(a);
        if (second is 0 or Spelled)
            Remember(b);
        if (third is 0 or Spelled)
            Remember(c);
        Remember(b, a);
        Remember(c, b);
        Remember(a, c);
        return (a, b, c);
    }

    private int Vertex(int code, int age) => code switch
    {
        0 => _nextNew++,
        Spelled => _lastSpelled += Signed(_data.Varying()),
        _ when age < _vertexCount => _vertices[(_vertexCount - 1 - age) % Remembered],
        _ => throw new InvalidDataException("names a vertex that it has not given"),
    };

    private void Remember(int vertex) => _vertices[_vertexCount++ % Remembered] = vertex;

    private void Remember(int from, int to) => _edges[_edgeCount++ % Remembered] = (from, to);
}
