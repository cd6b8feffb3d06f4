using System.Buffers.Binary;

namespace Sunlit.Scenes.Meshes.Input;

/// <summary>Reads the runs of points that binary formats hold.</summary>
internal static class BinaryNumbers
{
    public const int PointSize = 12;

    public static Vec3 Point(ReadOnlySpan<byte> bytes, bool littleEndian = true) =>
        new(Float(bytes, littleEndian), Float(bytes[4..], littleEndian), Float(bytes[8..], littleEndian));

    /// <summary>Reads whole points until there are <paramref name="most"/> or the file ends.</summary>
    public static Vec3[] Points(ByteSource source, int most, bool littleEndian = true)
    {
        var points = new List<Vec3>((int)Math.Min((source.Length ?? 0) / PointSize, most));
        while (points.Count < most && source.Peek(PointSize).Length == PointSize)
        {
            Vec3 point = Point(source.Take(PointSize), littleEndian);
            points.Add(point.IsFinite ? point : throw source.Error($"point {points.Count} is not finite"));
        }
        return [.. points];
    }

    private static float Float(ReadOnlySpan<byte> bytes, bool littleEndian) =>
        littleEndian ? BinaryPrimitives.ReadSingleLittleEndian(bytes) : BinaryPrimitives.ReadSingleBigEndian(bytes);
}
