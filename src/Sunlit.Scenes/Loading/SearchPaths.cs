using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Loading;

/// <summary>The two lists of folders in which files are looked for, in the order added and then in the working folder.</summary>
internal sealed class SearchPaths
{
    public const string IncludeList = "include";
    public const string TextureList = "texture";

    private readonly List<string> _includes = [];
    private readonly List<string> _textures = [];

    /// <summary>Takes a name as Windows or Blender writes it.</summary>
    public static string Normalized(string name) =>
        (name.StartsWith("//", StringComparison.Ordinal) ? name[2..] : name).Replace('\\', '/').Replace('\0', '?');

    /// <summary>Gives false if there is no such folder.</summary>
    public bool Add(string list, string folder)
    {
        folder = folder.Contains('\\') && !Directory.Exists(folder) ? folder.Replace('\\', '/') : folder;
        string? found = folder.Length == 0 || Directory.Exists(folder) ? folder : InAnyCase("", folder);
        if (found is null || (found.Length > 0 && !Directory.Exists(found)))
            return false;
        if (!Folders(list).Contains(found))
            Folders(list).Add(found);
        return true;
    }

    public void Clear()
    {
        _includes.Clear();
        _textures.Clear();
    }

    /// <param name="exact">False if it was found only in another letter case, or by its last part alone.</param>
    public string? Find(string list, string name, out bool exact)
    {
        name = Normalized(name);
        string[] folders = [.. Folders(list), ""];
        exact = true;
        foreach (string folder in folders)
        {
            if (File.Exists(Path.Combine(folder, name)))
                return Path.Combine(folder, name);
        }
        exact = false;
        foreach (string tried in (string[])[name, name[(name.LastIndexOfAny(['/', ':']) + 1)..]])
        {
            foreach (string folder in folders)
            {
                if (InAnyCase(folder, tried) is { } found && File.Exists(found))
                    return found;
            }
        }
        return null;
    }

    /// <summary>Names a file that was probably meant, or else the folders that were tried.</summary>
    public string Hint(string list, string name)
    {
        name = Normalized(name);
        string[] folders = [.. Folders(list).Append("").Select(folder => Path.GetFullPath(folder.Length == 0 ? "." : folder)).Distinct()];
        IEnumerable<string> neighbours = folders
            .SelectMany(folder => Entries(Path.Combine(folder, Path.GetDirectoryName(name) ?? "")))
            .Where(entry => Path.GetExtension(entry).Equals(Path.GetExtension(name), StringComparison.OrdinalIgnoreCase)
                || Path.GetFileNameWithoutExtension(entry) == Path.GetFileNameWithoutExtension(name));
        string hint = Spelling.Hint(Path.GetFileName(name), neighbours);
        return hint.Length > 0 || Path.IsPathRooted(name) ? hint : $" in {string.Join(", ", folders.Take(8))}";
    }

    private List<string> Folders(string list) => list == IncludeList ? _includes : _textures;

    private static string? InAnyCase(string folder, string name)
    {
        string root = Path.GetPathRoot(name) ?? "";
        string path = root.Length > 0 ? root : folder;
        foreach (string part in name[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            string? entry = Path.Exists(Path.Combine(path, part))
                ? part
                : Entries(path).FirstOrDefault(candidate => candidate.Equals(part, StringComparison.OrdinalIgnoreCase));
            if (entry is null)
                return null;
            path = Path.Combine(path, entry);
        }
        return path;
    }

    private static string[] Entries(string folder)
    {
        try
        {
            folder = folder.Length == 0 ? "." : folder;
            string[] paths = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
            return [.. paths.Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder that cannot be listed holds nothing that could be read.
            return [];
        }
    }
}
