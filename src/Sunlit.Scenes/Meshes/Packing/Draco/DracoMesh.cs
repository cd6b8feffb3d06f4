using static Sunlit.Scenes.Meshes.Packing.PackedBytes;

namespace Sunlit.Scenes.Meshes.Packing.Draco;

/// <summary>A triangle mesh in version 2.2 of Draco's bitstream, which is the one that glTF names.</summary>
internal sealed class DracoMesh
{
    /// <summary>The least memory that decoding takes.</summary>
    public const int BytesPerFace = 100;

    private readonly Edgebreaker? _faces;
    private Func<int, WholeVector>? _positionAt;

    private DracoMesh(PackedBytes data)
    {
        const int Triangles = 1, Listed = 0, Edgebroken = 1, HasMetadata = 0x8000;
        Require(data.Take(5).Span.SequenceEqual("DRACO"u8), "is not Draco data");
        (int major, int minor, int kind, int method) = (data.Byte(), data.Byte(), data.Byte(), data.Byte());
        Require(kind == Triangles, "holds points, where triangles are needed");
        Require((major, minor) == (2, 2), $"is Draco {major}.{minor}, where glTF has 2.2");
        Require(method is Listed or Edgebroken, "has faces in an unknown code");
        if ((data.Fixed(2) & HasMetadata) != 0)
            SkipMetadata(data);
        _faces = method == Edgebroken ? new Edgebreaker(data) : null;
        (Corners, PointCount) = _faces?.Points() ?? ReadListedFaces(data);
        Require(Array.TrueForAll(Corners, point => (uint)point < PointCount), "has a face with a point that it lacks");

        // The attributes of a group share an order. Each part of the description is given for all groups before the next.
        Func<ValueOrder?>[] orders = [.. Enumerable.Range(0, data.Byte()).Select(_ => ReadOrder(data))];
        DracoAttribute[][] groups = Array.ConvertAll(orders, _ => ReadGroup(data));
        for (int group = 0; group < groups.Length; group++)
            ReadValues(data, groups[group], orders[group]());
        Attributes = [.. groups.SelectMany(group => group)];
    }

    /// <summary>Three points for each face.</summary>
    public int[] Corners { get; }

    public int PointCount { get; }
    public DracoAttribute[] Attributes { get; }

    public static DracoMesh Decode(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return new DracoMesh(new PackedBytes(bytes));
        }
        catch (Exception error) when (error is IndexOutOfRangeException or ArgumentOutOfRangeException or ArithmeticException)
        {
            // Nearly every index and divisor comes from the file. The runtime checks each of them, so the decoder does not do so again.
            throw new InvalidDataException("has faces and values that do not fit together", error);
        }
    }

    private static void SkipMetadata(PackedBytes data)
    {
        for (long roots = data.Varying(); roots >= 0; roots--)
        {
            // All but the last belong to an attribute, whose number comes first.
            if (roots > 0)
                data.Varying();
            for (long tables = 1; tables > 0;)
            {
                for (uint entries = data.Varying(); entries > 0; entries--)
                {
                    data.Take(data.Byte());
                    data.Take(data.Varying());
                }
                tables += data.Varying() - 1L;
                if (tables > 0)
                    data.Take(data.Byte());
            }
        }
    }

    private static (int[] Corners, int PointCount) ReadListedFaces(PackedBytes data)
    {
        int count = 3 * data.Count(BytesPerFace), points = data.Count(BytesPerFace);
        if (data.Byte() != 0)
        {
            Require(count <= data.Rest.Length, "is cut short");
            int Point(int corner) => points switch
            {
                < 1 << 8 => data.Byte(),
                < 1 << 16 => data.Fixed(2),
                < 1 << 21 => (int)data.Varying(),
                _ => data.Fixed(4),
            };
            return ([.. Enumerable.Range(0, count).Select(Point)], points);
        }
        int[] corners = Entropy.ReadSymbols(data, count);
        for (int corner = 0, point = 0; corner < count; corner++)
            corners[corner] = point += (corners[corner] & 1) == 0 ? corners[corner] >> 1 : -(corners[corner] >> 1);
        return (corners, points);
    }

    private static DracoAttribute[] ReadGroup(PackedBytes data)
    {
        uint count = data.Varying();
        Require(count <= data.Rest.Length, "is cut short");
        DracoAttribute[] group = [.. Enumerable.Range(0, (int)count).Select(_ => new DracoAttribute(data))];
        foreach (DracoAttribute attribute in group)
            attribute.Coding = (DracoCoding)data.Byte();
        return group;
    }

    /// <summary>Listed faces have no order: their values come point by point.</summary>
    private Func<ValueOrder?> ReadOrder(PackedBytes data)
    {
        if (_faces is null)
            return () => null;
        (int seams, bool hasSeams, bool prefersWellPredicted) = (data.Byte(), data.Byte() != 0, data.Byte() != 0);
        return () => new ValueOrder(hasSeams ? _faces.Seamed[seams] : _faces.Mesh, prefersWellPredicted);
    }

    private void ReadValues(PackedBytes data, DracoAttribute[] group, ValueOrder? order)
    {
        int[] valueOfPoint = [.. Enumerable.Range(0, PointCount)];
        for (int corner = 0; order is not null && corner < Corners.Length; corner++)
            valueOfPoint[Corners[corner]] = order.ValueAt(corner);
        foreach (DracoAttribute attribute in group)
        {
            attribute.ReadValues(data, order?.Corners.Count ?? PointCount, order, _positionAt);
            if (attribute is { IsPosition: true, Width: 3, Coding: not DracoCoding.Raw })
                _positionAt ??= corner => attribute.Quantized(valueOfPoint[Corners[corner]]);
        }
        foreach (DracoAttribute attribute in group)
            attribute.ReadScale(data, valueOfPoint);
    }
}
