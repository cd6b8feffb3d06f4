using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes;

/// <summary>Reads the view that a .txt file beside an RA2 mesh holds.</summary>
internal static class Ra2View
{
    /// <summary>Gives null if there is no such file, or after reporting an error.</summary>
    public static (Vec3 Eye, Vec3 Target, Vec3 Up)? Read(string meshPath, Action<Diagnostic> report)
    {
        string name = Path.GetFileNameWithoutExtension(MeshFile.WithoutGzip(meshPath)) + ".txt";
        return CompanionFile.Find(meshPath, name) is { } path ? ByteSource.Read(path, report, Read) : null;
    }

    private static (Vec3 Eye, Vec3 Target, Vec3 Up)? Read(ByteSource source)
    {
        source.DecodeText();
        var lines = new LineSource(source);
        Line line = default;
        Vec3 eye = lines.Vector(ref line), target = lines.Vector(ref line);
        if (eye == target)
            throw line.Error("the eye is at its target, so the view has no direction");
        return (eye, target, lines.Integer(ref line) switch { 0 => Vec3.UnitX, 1 => Vec3.UnitY, _ => Vec3.UnitZ });
    }
}
