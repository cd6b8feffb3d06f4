using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Meshes.Input;

/// <summary>Finds a file that a model names, though the name may come from another machine or from a system that ignores case.</summary>
internal static class CompanionFile
{
    private const int MostFolders = 32;

    [ThreadStatic]
    private static List<string>? _found;

    /// <summary>Runs a reader, and adds to <paramref name="found"/> the companions that it finds, which the scene depends on too.</summary>
    public static T Watch<T>(List<string> found, Func<T> read)
    {
        _found = found;
        try
        {
            return read();
        }
        finally
        {
            _found = null;
        }
    }

    /// <summary>
    /// Tries the name as written, then ever shorter tails of it beside <paramref name="owner"/>, then in a textures folder.
    /// </summary>
    public static string? Find(string owner, string name)
    {
        string? path = Search(owner, name);
        if (path is not null)
            _found?.Add(path);
        return path;
    }

    private static string? Search(string owner, string name)
    {
        name = name.Trim('"').Replace('\\', '/');
        string[] parts = name.Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length == 0 || name.Contains('\0', StringComparison.Ordinal))
            return null;
        string folder = Path.GetDirectoryName(owner) ?? "";
        string direct = Path.Combine(folder, name);
        if (File.Exists(direct))
            return direct;
        for (int first = Math.Max(parts.Length - MostFolders, 0); first < parts.Length; first++)
        {
            if (Follow(folder, parts.AsSpan(first)) is { } found)
                return found;
        }
        return Follow(folder, ["textures", parts[^1]]);
    }

    /// <summary>A missing texture is an error, though the model is still read for those who want to keep going.</summary>
    public static string? FindTexture(string name, SourceLocation location, Action<Diagnostic> report)
    {
        if (Find(location.File!, name) is { } path)
            return Path.GetFullPath(path);
        report(Diagnostic.Error($"cannot find the texture '{name}'", location));
        return null;
    }

    private static string? Follow(string path, ReadOnlySpan<string> parts)
    {
        foreach (string part in parts)
        {
            string? entry = Path.Exists(Path.Combine(path, part)) ? part : InAnyCase(path.Length == 0 ? "." : path, part);
            if (entry is null)
                return null;
            path = Path.Combine(path, entry);
        }
        return File.Exists(path) ? path : null;
    }

    private static string? InAnyCase(string folder, string name) => Directory.Exists(folder)
        ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = 0 })
            .Select(Path.GetFileName)
            .Where(entry => name.Equals(entry, StringComparison.OrdinalIgnoreCase))
            .Min(StringComparer.Ordinal)
        : null;
}
