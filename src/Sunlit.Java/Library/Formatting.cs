using System.Globalization;
using System.Text.RegularExpressions;
using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library;

/// <summary>The patterns of <c>String.format</c> and <c>printf</c>.</summary>
internal static class Formatting
{
    private static readonly Regex Field = new(@"%(?:(\d+)\$)?([-+ 0,]*)(\d*)(?:\.(\d+))?(.?)");

    public static string Format(string pattern, object?[] values)
    {
        int next = 0;
        return Field.Replace(pattern, field =>
        {
            (string flags, string letter) = (field.Groups[2].Value, field.Groups[5].Value);
            if (letter is "n" or "%")
                return letter == "n" ? "\n" : "%";
            int index = NumberIn(field, 1) - 1 ?? next++;
            if (index >= values.Length)
                throw new IllegalArgumentException($"there is no value for {field.Value}");
            string text = Convert(values[index], letter.ToLowerInvariant(), NumberIn(field, 4), flags.Contains(','))
                ?? throw new IllegalArgumentException($"{field.Value} cannot show {JavaString.valueOf(values[index])}");
            return Pad(char.IsUpper(letter[0]) ? text.ToUpperInvariant() : text, flags, NumberIn(field, 3) ?? 0);
        });
    }

    private static int? NumberIn(Match field, int group) =>
        field.Groups[group].Length > 0 ? Integer.parseInt(field.Groups[group].Value) : null;

    private static string? Convert(object? value, string letter, int? places, bool grouped) => (letter, value) switch
    {
        ("s", _) when places < JavaString.valueOf(value).Length => JavaString.valueOf(value)[..places.Value],
        ("s" or "c" or "b", _) => JavaString.valueOf(value),
        ("d", Integer or JavaLong) => ((Number)value).longValue().ToString(grouped ? "N0" : "D", CultureInfo.InvariantCulture),
        ("x", Integer whole) => Integer.toHexString(whole.Value),
        ("x", JavaLong whole) => JavaLong.toHexString(whole.Value),
        ("f", JavaFloat or JavaDouble) => NumberText.Fixed(((Number)value).doubleValue(), places ?? 6, grouped),
        ("e", JavaFloat or JavaDouble) =>
            ((Number)value).doubleValue().ToString($"0.{new string('0', places ?? 6)}e+00", CultureInfo.InvariantCulture),
        _ => null,
    };

    private static string Pad(string text, string flags, int width)
    {
        if (!text.StartsWith('-'))
            text = (flags.Contains('+') ? "+" : flags.Contains(' ') ? " " : "") + text;
        if (!flags.Contains('0'))
            return flags.Contains('-') ? text.PadRight(width) : text.PadLeft(width);
        return text.Insert(text is ['-' or '+' or ' ', ..] ? 1 : 0, new string('0', Math.Max(0, width - text.Length)));
    }
}
