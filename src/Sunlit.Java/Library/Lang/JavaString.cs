using System.Globalization;
using System.Text.RegularExpressions;
using Sunlit.Java.Library.Util;

namespace Sunlit.Java.Library.Lang;

/// <summary>The members of <c>String</c>, which is .NET's string. <c>New</c> stands for its constructors.</summary>
internal static class JavaString
{
    private const StringComparison Exactly = StringComparison.Ordinal;

    public static string New() => "";
    public static string New(string text) => new(text.AsSpan());
    public static string New(StringBuffer text) => text.ToString();
    public static string New(char[] letters) => new(letters);
    public static string New(char[] letters, int start, int count) => new(letters, start, count);

    public static string valueOf(object? value) => value?.ToString() ?? "null";
    public static string valueOf(bool value) => value ? "true" : "false";
    public static string valueOf(char value) => value.ToString();
    public static string valueOf(char[] value) => new(value);
    public static string valueOf(int value) => value.ToString(CultureInfo.InvariantCulture);
    public static string valueOf(long value) => value.ToString(CultureInfo.InvariantCulture);
    public static string valueOf(float value) => NumberText.Of(value);
    public static string valueOf(double value) => NumberText.Of(value);
    public static string format(string pattern, params object?[] values) => Formatting.Format(pattern, values);
    public static string format(Locale locale, string pattern, params object?[] values) => Formatting.Format(pattern, values);

    public static int length(this string text) => text.Length;
    public static bool isEmpty(this string text) => text.Length == 0;
    public static char charAt(this string text, int index) => text[index];
    public static char[] toCharArray(this string text) => text.ToCharArray();
    public static string substring(this string text, int start) => text[start..];
    public static string substring(this string text, int start, int end) => text[start..end];
    public static string concat(this string text, string more) => text + more;
    public static string intern(this string text) => string.Intern(text);
    public static string trim(this string text) => text.Trim([.. Enumerable.Range(0, ' ' + 1).Select(code => (char)code)]);
    public static string toUpperCase(this string text) => text.ToUpperInvariant();
    public static string toLowerCase(this string text) => text.ToLowerInvariant();
    public static bool equalsIgnoreCase(this string text, string? other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);
    public static bool startsWith(this string text, string part) => text.StartsWith(part, Exactly);
    public static bool endsWith(this string text, string part) => text.EndsWith(part, Exactly);
    public static bool contains(this string text, string part) => text.Contains(part, Exactly);
    public static int indexOf(this string text, int letter) => text.IndexOf((char)letter);
    public static int indexOf(this string text, int letter, int start) => text.IndexOf((char)letter, Math.Clamp(start, 0, text.Length));
    public static int indexOf(this string text, string part) => text.IndexOf(part, Exactly);
    public static int indexOf(this string text, string part, int start) => text.IndexOf(part, Math.Clamp(start, 0, text.Length), Exactly);
    public static int lastIndexOf(this string text, int letter) => text.LastIndexOf((char)letter);
    public static int lastIndexOf(this string text, string part) => text.LastIndexOf(part, Exactly);
    public static string replace(this string text, char from, char to) => text.Replace(from, to);
    public static string replace(this string text, string from, string to) => text.Replace(from, to, Exactly);
    public static string replaceAll(this string text, string pattern, string by) => Regex.Replace(text, pattern, Replacement(by));
    public static string replaceFirst(this string text, string pattern, string by) => new Regex(pattern).Replace(text, Replacement(by), 1);
    public static bool matches(this string text, string pattern) => Regex.IsMatch(text, $@"\A(?:{pattern})\z");
    public static int hashCode(this string text) => text.Aggregate(0, (hash, letter) => 31 * hash + letter);
    public static string[] split(this string text, string pattern) => text.split(pattern, 0);

    /// <summary>With no limit, empty pieces at the end are dropped.</summary>
    public static string[] split(this string text, string pattern, int limit)
    {
        List<string> pieces = [];
        int start = 0;
        foreach (Match cut in Regex.Matches(text, pattern).Where(cut => cut.Index + cut.Length > 0)
            .Take(limit > 0 ? limit - 1 : int.MaxValue))
        {
            pieces.Add(text[start..cut.Index]);
            start = cut.Index + cut.Length;
        }
        pieces.Add(text[start..]);
        return [.. limit == 0 && start > 0 ? pieces[..(pieces.FindLastIndex(piece => piece.Length > 0) + 1)] : pieces];
    }

    public static int compareTo(this string text, string other)
    {
        int shared = text.AsSpan().CommonPrefixLength(other);
        return shared < Math.Min(text.Length, other.Length) ? text[shared] - other[shared] : text.Length - other.Length;
    }

    /// <summary>Java escapes with a backslash, and .NET by doubling the dollar.</summary>
    private static string Replacement(string java) =>
        Regex.Replace(java, @"\\(.)", escape => escape.Value == @"\$" ? "$$" : escape.Value[1..]);
}
