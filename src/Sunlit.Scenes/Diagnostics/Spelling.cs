namespace Sunlit.Scenes.Diagnostics;

/// <summary>Finds the valid word that was probably meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>Gives "; did you mean 'x'?", or nothing if no word is near.</summary>
    public static string Hint(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $"; did you mean '{nearest}'?" : "";

    /// <summary>As <see cref="Hint"/>, but lists the words if none is near.</summary>
    public static string HintOrList(string word, IEnumerable<string> candidates)
    {
        string[] words = [.. candidates.Distinct()];
        return Hint(word, words) is { Length: > 0 } hint ? hint : words.Length > 0 ? $"; expected one of: {string.Join(", ", words)}" : "";
    }

    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > LongestCompared)
            return null;
        string? nearest = null;
        int least = Math.Max(1, (word.Length + 1) / 3) + 1;
        foreach (string candidate in candidates)
        {
            if (candidate.Length > LongestCompared || candidate == word)
                continue;
            bool sharesStem = Math.Min(word.Length, candidate.Length) >= 4
                && (candidate.StartsWith(word, StringComparison.Ordinal) || word.StartsWith(candidate, StringComparison.Ordinal));
            int distance = Math.Abs(word.Length - candidate.Length) < least ? Distance(word, candidate) : int.MaxValue;
            if (sharesStem)
                distance = Math.Min(distance, Math.Max(1, (word.Length + 1) / 3));
            if (distance < least)
                (nearest, least) = (candidate, distance);
        }
        return nearest;
    }

    /// <summary>Insertions, deletions, changes and swaps of neighbours, ignoring case.</summary>
    private static int Distance(string a, string b)
    {
        Span<int> beforeLast = stackalloc int[b.Length + 1];
        Span<int> last = stackalloc int[b.Length + 1];
        Span<int> row = stackalloc int[b.Length + 1];
        for (int j = 0; j <= b.Length; j++)
            row[j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            last.CopyTo(beforeLast);
            row.CopyTo(last);
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                int change = char.ToLowerInvariant(a[i - 1]) == char.ToLowerInvariant(b[j - 1]) ? 0 : 1;
                row[j] = Math.Min(last[j - 1] + change, Math.Min(last[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    row[j] = Math.Min(row[j], beforeLast[j - 2] + 1);
            }
        }
        return row[b.Length];
    }
}
