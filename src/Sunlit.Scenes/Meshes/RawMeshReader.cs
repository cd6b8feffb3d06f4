using System.Buffers.Binary;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes;

/// <summary>Reads the three formats of bare triangles that came with Sunflow: RA2, RA3 and TRI.</summary>
internal static class RawMeshReader
{
    public static MeshData ReadRa2(ByteSource source)
    {
        Vec3[] points = ParticleFile.ReadPoints(source, littleEndian: true);
        if (points.Length % 3 != 0 || !source.Window.IsEmpty)
            throw source.Error("the file is cut short inside a triangle");
        return MeshData.Unshared(points);
    }

    public static MeshData ReadRa3(ByteSource source)
    {
        var location = new SourceLocation(source.Path);
        int pointCount = MeshData.Checked(Integer(source), "points", location);
        int faceCount = MeshData.Checked(Integer(source), "triangles", location);
        if (source.Length < 8 + 12L * (pointCount + faceCount))
            throw source.Error($"the file is too short for the {pointCount} points and {faceCount} triangles that it declares");
        Vec3[] points = BinaryNumbers.Points(source, pointCount);
        var triangles = new List<int>(source.Length is null ? 0 : 3 * faceCount);
        while (triangles.Count < 3 * faceCount)
        {
            int index = Integer(source);
            triangles.Add((uint)index < points.Length ? index : throw source.Error(OutOfRange(triangles.Count, index, points.Length)));
        }
        return new MeshData(points, [.. triangles]);
    }

    public static MeshData ReadTri(ByteSource source)
    {
        source.DecodeText();
        var lines = new LineSource(source);
        Line line = default;
        List<Vec3> points = [];
        for (int left = MeshData.Checked(lines.Integer(ref line), "points", line.Location); left > 0; left--)
        {
            points.Add(lines.Vector(ref line));
            for (int ignored = 0; ignored < 2; ignored++)
            {
                lines.FindWord(ref line, "the rest of a point");
                line.Word();
            }
        }
        List<int> triangles = [];
        for (int left = 3 * MeshData.Checked(lines.Integer(ref line), "triangles", line.Location); left > 0; left--)
        {
            int index = lines.Integer(ref line);
            triangles.Add((uint)index < points.Count ? index : throw line.Error(OutOfRange(triangles.Count, index, points.Count)));
        }
        return new MeshData([.. points], [.. triangles]);
    }

    private static string OutOfRange(int corner, int index, int count) =>
        $"triangle {corner / 3} uses point {index}, but there are only {count}, counted from 0";

    private static int Integer(ByteSource source) =>
        BinaryPrimitives.TryReadInt32LittleEndian(source.Take(4), out int value) ? value : throw source.Error("the file is cut short");
}
