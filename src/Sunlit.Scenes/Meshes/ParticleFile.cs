using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes;

/// <summary>Reads a file of bare float triples.</summary>
internal static class ParticleFile
{
    /// <summary>Gives null after reporting an error.</summary>
    public static Vec3[]? Read(string path, bool littleEndian, Action<Diagnostic> report) =>
        ByteSource.Read(path, report, source =>
        {
            Vec3[] points = ReadPoints(source, littleEndian);
            if (!source.Window.IsEmpty)
                report(Diagnostic.Warning($"the last {source.Window.Length} bytes are not a whole point, and are ignored", new(path)));
            return points;
        });

    public static Vec3[] ReadPoints(ByteSource source, bool littleEndian)
    {
        var location = new SourceLocation(source.Path);
        MeshData.Checked((source.Length ?? 0) / BinaryNumbers.PointSize, "points", location);
        Vec3[] points = BinaryNumbers.Points(source, Limits.Elements + 1, littleEndian);
        MeshData.Checked(points.Length, "points", location);
        return points;
    }
}
