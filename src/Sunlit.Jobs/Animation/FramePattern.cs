using System.Globalization;
using System.Text;

namespace Sunlit.Jobs.Animation;

/// <summary>File names in which <c>#</c> stands for the frame: one for four digits, and a run for as many as it has.</summary>
internal static class FramePattern
{
    private const char Mark = '#';
    private const int UsualDigits = 4;
    private const int MostDigits = 10;

    public static bool HasNumber(string pattern) => StartOfMarks(pattern) >= 0;

    /// <summary>A name with no <c>#</c> comes back as it is.</summary>
    public static string Fill(string pattern, int frame) => Fill(pattern, frame, null);

    /// <summary>As <see cref="Fill(string, int)"/>, but a name with no <c>#</c> gets the number before its extension.</summary>
    public static string Number(string pattern, int frame) =>
        HasNumber(pattern) ? Fill(pattern, frame) : BeforeExtension(pattern, Digits(frame, UsualDigits));

    /// <summary>Gives <c>out.word.png</c> for <c>out.png</c>.</summary>
    public static string BeforeExtension(string path, string word) => Path.ChangeExtension(path, word + Path.GetExtension(path));

    /// <summary>Whether an input's name stands for one file a frame. A file that really has <c>#</c> in its name is only itself.</summary>
    public static bool IsSeries(string pattern) => HasNumber(pattern) && !File.Exists(pattern);

    /// <summary>A frame's file, however its number is padded; the pattern's own width is preferred. Null if there is none.</summary>
    public static string? Find(string pattern, int frame)
    {
        string path = Fill(pattern, frame);
        for (int digits = 1; !File.Exists(path); digits++)
        {
            if (digits > MostDigits)
                return null;
            path = Fill(pattern, frame, digits);
        }
        return path;
    }

    public static string Fill(string pattern, int frame, int? digits)
    {
        int position = StartOfMarks(pattern);
        if (position < 0)
            return pattern;
        var name = new StringBuilder(pattern[..position]);
        while (position < pattern.Length)
        {
            int start = position;
            while (position < pattern.Length && pattern[position] == Mark)
                position++;
            int run = position - start;
            if (run == 0)
                name.Append(pattern[position++]);
            else
                name.Append(Digits(frame, digits ?? (run == 1 ? UsualDigits : run)));
        }
        return name.ToString();
    }

    private static string Digits(int frame, int count) =>
        (frame < 0 ? "-" : "") + Math.Abs((long)frame).ToString(CultureInfo.InvariantCulture).PadLeft(count, '0');

    /// <summary>Passes over folders that exist under their very name, such as <c>C#</c>.</summary>
    private static int StartOfMarks(string pattern)
    {
        int mark = pattern.IndexOf(Mark, StringComparison.Ordinal);
        while (mark >= 0)
        {
            int end = pattern.IndexOfAny([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar], mark);
            if (end < 0 || !Directory.Exists(pattern[..end]))
                break;
            mark = pattern.IndexOf(Mark, end);
        }
        return mark;
    }
}
