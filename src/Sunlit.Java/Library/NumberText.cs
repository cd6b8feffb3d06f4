using System.Globalization;
using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library;

/// <summary>Numbers as Java writes and reads them.</summary>
internal static class NumberText
{
    private static CultureInfo Culture => CultureInfo.InvariantCulture;

    public static string Of(float value) => Of(value, MathF.Abs(value).ToString("R", Culture));

    public static string Of(double value) => Of(value, Math.Abs(value).ToString("R", Culture));

    /// <summary>Java's formatter rounds the shortest digits half up, where .NET would round the exact value.</summary>
    public static string Fixed(double value, int places, bool grouped)
    {
        if (!double.IsFinite(value))
            return Of(value);
        string format = (grouped ? "N" : "F") + places.ToString(Culture);
        string digits = decimal.TryParse(Math.Abs(value).ToString("R", Culture), NumberStyles.Float, Culture, out decimal exact)
            ? exact.ToString(format, Culture)
            : Math.Abs(value).ToString(format, Culture);
        return double.IsNegative(value) ? "-" + digits : digits;
    }

    public static long ParseWhole(string text, int radix, long lowest, long highest)
    {
        int first = text is ['-' or '+', ..] ? 1 : 0;
        if (text is null || first == text.Length || text.Length > 65)
            throw Malformed(text);
        Int128 value = 0;
        foreach (char letter in text[first..])
        {
            int digit = Character.digit(letter, radix);
            value = digit >= 0 && value <= long.MaxValue ? value * radix + digit : throw Malformed(text);
        }
        value = text[0] == '-' ? -value : value;
        return value >= lowest && value <= highest ? (long)value : throw Malformed(text);
    }

    public static T ParseReal<T>(string text) where T : IParsable<T>
    {
        string trimmed = text.Trim();
        string digits = trimmed is [.., >= '0' and <= '9' or '.', 'f' or 'F' or 'd' or 'D'] ? trimmed[..^1] : trimmed;
        return !digits.Contains(',') && T.TryParse(digits, Culture, out T? value) ? value : throw Malformed(text);
    }

    private static NumberFormatException Malformed(string? text) => new($"For input string: \"{text}\"");

    /// <summary>Always with a point, and with an exponent below 10⁻³ and from 10⁷ up.</summary>
    private static string Of(double value, string shortest)
    {
        if (!double.IsFinite(value))
            return value.ToString(Culture);
        string sign = double.IsNegative(value) ? "-" : "";
        string[] parts = shortest.Split('E');
        string all = parts[0].Replace(".", "", StringComparison.Ordinal), digits = all.TrimStart('0');
        int point = parts[0].IndexOf('.') is >= 0 and int written ? written : all.Length;
        int exponent = point - 1 - (all.Length - digits.Length) + (parts.Length > 1 ? int.Parse(parts[1], Culture) : 0);
        digits = digits.TrimEnd('0');
        if (digits.Length == 0)
            return sign + "0.0";
        if (exponent is < -3 or >= 7)
            return $"{sign}{digits[0]}.{digits.PadRight(2, '0')[1..]}E{exponent.ToString(Culture)}";
        return exponent < 0
            ? $"{sign}0.{new string('0', -exponent - 1)}{digits}"
            : sign + digits.PadRight(exponent + 2, '0').Insert(exponent + 1, ".");
    }
}
