using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Meshes.Input;

/// <summary>Finds a file that a model names, though the name may come from another machine or from a system that ignores case.</summary>
internal static class CompanionFile
{
    private const int MostFolders = 32;

    [ThreadStatic]
    private static List<string>? _found;

    [ThreadStatic]
    private static Action<Diagnostic>? _report;

    /// <summary>Runs a reader, and adds to <paramref name="found"/> the companions that it finds, which the scene depends on too.</summary>
    /// <param name="report">Hears of names that the <see cref="FileView"/> refuses.</param>
    public static T Watch<T>(List<string> found, Action<Diagnostic> report, Func<T> read)
    {
        (_found, _report) = (found, report);
        try
        {
            return read();
        }
        finally
        {
            (_found, _report) = (null, null);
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
        FileView files = FileView.Current;
        string? Follow(string tail) => files.InAnyCase(folder, tail) is { } path && files.IsFile(path) ? path : null;
        if (files.IsFile(direct))
            return direct;
        for (int first = Math.Max(parts.Length - MostFolders, 0); first < parts.Length; first++)
        {
            if (Follow(string.Join('/', parts.AsSpan(first))) is { } found)
                return found;
        }
        string? last = Follow("textures/" + parts[^1]);
        if (last is null && files.Refusal(direct) is { } refusal)
            _report?.Invoke(Diagnostic.Error($"'{name}' is not read: {refusal}", new SourceLocation(owner)));
        return last;
    }

    /// <summary>A missing texture is an error, though the model is still read for those who want to keep going.</summary>
    public static string? FindTexture(string name, SourceLocation location, Action<Diagnostic> report)
    {
        if (Find(location.File!, name) is { } path)
            return Path.GetFullPath(path);
        report(Diagnostic.Error($"cannot find the texture '{name}'", location));
        return null;
    }
}
