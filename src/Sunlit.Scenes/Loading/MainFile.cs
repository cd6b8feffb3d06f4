using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Scenes.Loading;

/// <summary>What a newcomer gets wrong about the file that is given as the scene.</summary>
internal static class MainFile
{
    private const int MostNeighbours = 10_000;

    /// <summary>Null if the file is worth opening.</summary>
    public static string? Problem(string path)
    {
        if (!File.Exists(path))
            return Directory.Exists(path) ? "this is a folder, not a scene" : "there is no such file" + NearestTo(path);
        string extension = MeshFile.Extension(path);
        return IsForeign(extension)
            ? $"{extension} files are not read; export it as glTF (.glb or .gltf). Also read are .obj, .ply, .stl, .sc, .sca and .scb"
            : null;
    }

    /// <summary>Gives "; did you mean 'x'?", or nothing.</summary>
    public static string NearestTo(string missing)
    {
        try
        {
            string folder = Path.GetDirectoryName(missing) ?? "";
            IEnumerable<string> files = Directory.EnumerateFiles(Path.Combine(".", folder)).Take(MostNeighbours);
            string[] names = [.. files.Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal)];

            // A picture of the same name is near in spelling, and was not meant.
            string name = Path.GetFileName(missing);
            IEnumerable<string> alike = names.Where(other => MeshFile.Extension(other) == MeshFile.Extension(name));
            string? nearest = Spelling.Nearest(name, alike) ?? Spelling.Nearest(name, names.Where(IsScene));
            return nearest is null ? "" : $"; did you mean '{Path.Combine(folder, nearest)}'?";
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }

    private static bool IsScene(string name) => MeshFile.IsMesh(name) || MeshFile.Extension(name) is ".sc" or ".sca" or ".scb";

    private static bool IsForeign(string extension) => extension
        is ".fbx" or ".blend" or ".dae" or ".3ds" or ".max" or ".c4d" or ".ma" or ".mb" or ".abc" or ".usd" or ".usda"
        or ".usdc" or ".usdz" or ".skp" or ".3dm" or ".3mf" or ".step" or ".stp" or ".iges" or ".igs" or ".ifc";
}
