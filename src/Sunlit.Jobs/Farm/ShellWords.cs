using System.Globalization;
using System.Text;

namespace Sunlit.Jobs.Farm;

/// <summary>Writes words so that bash reads each back as it is.</summary>
internal static class ShellWords
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>The result is always on one line, so it is as safe in a comment, and cannot start an <c>#SBATCH</c> line.</summary>
    public static string Quote(string word)
    {
        if (word.Length > 0 && word.All(IsPlain))
            return word;
        var quoted = new StringBuilder("'");
        foreach (char letter in word)
        {
            if (letter == '\'')
                quoted.Append(@"'\''");
            else if (letter is < ' ' or '\x7F')
                quoted.Append(CultureInfo.InvariantCulture, $@"'$'\x{(int)letter:x2}''");
            else
                quoted.Append(letter);
        }
        return quoted.Append('\'').ToString();
    }

    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || "-_./,:=+".Contains(letter, StringComparison.Ordinal);
}
