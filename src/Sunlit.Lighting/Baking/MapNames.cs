using Sunlit.Rendering;

namespace Sunlit.Lighting.Baking;

/// <summary>
/// Puts instances' names into file names. Whatever an instance is called, its map stays in the folder that was asked for.
/// </summary>
internal sealed class MapNames
{
    public const string Placeholder = "{name}";

    private const int Longest = 60;

    // Some file systems ignore case.
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    public static bool IsPattern(string path) => path.Contains(Placeholder, StringComparison.Ordinal);

    public static string[] Fill(IEnumerable<string> patterns, string name) =>
        [.. patterns.Select(pattern => pattern.Replace(Placeholder, name, StringComparison.Ordinal))];

    /// <summary>Gives a name that no earlier target has.</summary>
    public string Claim(BakeTarget target)
    {
        string plain = string.Concat(target.ShortName.Take(Longest).Select(letter => IsUnfit(letter) ? '_' : letter));
        if (plain.Length == 0 || plain[0] == '.')
            plain = "_" + plain;
        string name = plain;
        for (int copy = 2; !_taken.Add(name); copy++)
            name = FormattableString.Invariant($"{plain}-{copy}");
        return name;
    }

    private static bool IsUnfit(char letter) =>
        char.IsControl(letter) || char.IsSurrogate(letter) || "/\\:*?\"<>|".Contains(letter, StringComparison.Ordinal);
}
