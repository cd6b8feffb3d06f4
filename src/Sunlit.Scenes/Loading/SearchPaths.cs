using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Loading;

/// <summary>The two lists of folders in which files are looked for, in the order added and then in the working folder.</summary>
internal sealed class SearchPaths(FileView files)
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
        folder = folder.Contains('\\') && !files.IsFolder(folder) ? folder.Replace('\\', '/') : folder;
        string? found = files.IsFolder(folder) ? folder : files.InAnyCase("", folder);
        if (found is null || !files.IsFolder(found))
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
            if (files.IsFile(Path.Combine(folder, name)))
                return Path.Combine(folder, name);
        }
        exact = false;
        foreach (string tried in (string[])[name, name[(name.LastIndexOfAny(['/', ':']) + 1)..]])
        {
            foreach (string folder in folders)
            {
                if (files.InAnyCase(folder, tried) is { } found && files.IsFile(found))
                    return found;
            }
        }
        return null;
    }

    /// <summary>Says why the name is refused, or names a file that was probably meant, or else the folders that were tried.</summary>
    public string Hint(string list, string name)
    {
        name = Normalized(name);
        string[] folders = [.. Folders(list).Append("").Select(folder => Path.GetFullPath(folder.Length == 0 ? "." : folder)).Distinct()];
        folders = Array.FindAll(folders, files.IsInside);
        if (folders.Select(folder => files.Refusal(Path.Combine(folder, name))).FirstOrDefault(found => found is not null) is { } refusal)
            return $": {refusal}";
        IEnumerable<string> neighbours = folders
            .SelectMany(folder => files.Entries(Path.Combine(folder, Path.GetDirectoryName(name) ?? "")))
            .Where(entry => Path.GetExtension(entry).Equals(Path.GetExtension(name), StringComparison.OrdinalIgnoreCase)
                || Path.GetFileNameWithoutExtension(entry) == Path.GetFileNameWithoutExtension(name));
        string hint = Spelling.Hint(Path.GetFileName(name), neighbours);
        return hint.Length > 0 || Path.IsPathRooted(name) || files.Root is not null ? hint : $" in {string.Join(", ", folders.Take(8))}";
    }

    private List<string> Folders(string list) => list == IncludeList ? _includes : _textures;
}
