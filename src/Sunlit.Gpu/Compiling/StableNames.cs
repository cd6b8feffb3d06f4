using System.Text.RegularExpressions;

namespace Sunlit.Gpu.Compiling;

/// <summary>
/// ILGPU numbers its names by all that it has compiled before, and a driver keeps its work by the text. Numbered afresh, a stage that two
/// scenes have in common is the same text, and the driver compiles it once.
/// </summary>
internal static partial class StableNames
{
    public static string In(string source)
    {
        Dictionary<string, string> numbers = [];
        return Number().Replace(source, old => numbers.TryGetValue(old.Value, out string? known)
            ? known
            : numbers[old.Value] = FormattableString.Invariant($"_{numbers.Count}"));
    }

    [GeneratedRegex(@"_(?<!\b(sm|field|view)_)\d+(?=\b|_)")]
    private static partial Regex Number();
}
