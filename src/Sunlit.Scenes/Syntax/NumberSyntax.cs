using System.Globalization;
using System.Runtime.CompilerServices;

namespace Sunlit.Scenes.Syntax;

/// <summary>Reads numbers as Java does, whatever the locale.</summary>
internal static class NumberSyntax
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>
    /// Reads a plain decimal that ends in white space, and gives its length, or else 0. Nearly all of a big scene is these.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ReadPlain(ReadOnlySpan<byte> text, out double value)
    {
        int start = text[0] == '-' ? 1 : 0, at = start, decimals = 0;
        long digits = 0;
        uint digit;
        for (; (uint)at < (uint)text.Length && (digit = (uint)(text[at] - '0')) <= 9; at++)
            digits = digits * 10 + digit;
        int count = at - start;
        if ((uint)at < (uint)text.Length && text[at] == '.')
        {
            int point = ++at;
            for (; (uint)at < (uint)text.Length && (digit = (uint)(text[at] - '0')) <= 9; at++)
                digits = digits * 10 + digit;
            decimals = at - point;
            count += decimals;
        }
        if (at + 2 < text.Length && (text[at] | 0x20) == 'e')
        {
            int sign = text[at + 1] == '-' ? -1 : 1, exponent = 0;
            int first = at += text[at + 1] is (byte)'-' or (byte)'+' ? 2 : 1;
            for (; at < Math.Min(text.Length, first + 3) && (digit = (uint)(text[at] - '0')) <= 9; at++)
                exponent = exponent * 10 + (int)digit;
            decimals = at > first ? decimals - sign * exponent : int.MaxValue;
        }
        value = 0;
        if ((uint)at >= (uint)text.Length || text[at] > ' ' || count is 0 or > 18 || decimals is < -20 or > 22)
            return 0;
        // One operation on exact operands (Clinger 1990). Past 15 digits the error is still far below that of a float.
        double magnitude = decimals >= 0 ? digits / PowersOfTen[decimals] : digits * PowersOfTen[-decimals];
        value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(magnitude) | (long)start << 63);
        return at;
    }

    /// <summary>Reads any spelling of a number that a float can hold.</summary>
    public static bool TryRead(ReadOnlySpan<byte> word, out double value)
    {
        value = 0;
        if (word.IsEmpty || word[0] is not ((>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.'))
            return false;
        if (word[^1] is (byte)'f' or (byte)'F' or (byte)'d' or (byte)'D')
            word = word[..^1];
        bool read = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            || TryReadHexadecimal(word, out value);
        return read && float.IsFinite((float)value);
    }

    /// <summary>Whether it is NaN or an infinity, as Java, C or Python on Windows prints them.</summary>
    public static bool IsNotFinite(string word) => word.TrimStart('+', '-').ToUpperInvariant()
        is "NAN" or "INF" or "INFINITY" or "NAN(IND)" or ['1', '.', '#', ..];

    /// <summary>Says why a word that was surely meant as a number is not one.</summary>
    public static string Advice(string word)
    {
        string bare = word.TrimStart('+', '-').ToUpperInvariant();
        bool overflows = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        if (overflows || IsNotFinite(word))
            return "; a number must be finite, and at most 3.4e38";
        if (word.StartsWith('\u2212') || word.StartsWith('\u2013'))
            return "; write a minus sign as '-'";
        if (bare.Length == 0 || !(char.IsAsciiDigit(bare[0]) || bare[0] == '.'))
            return "";
        if (word.EndsWith(','))
            return "; put spaces between numbers, not commas";
        if (word.Contains(','))
            return "; write a decimal point, not a comma";
        return word.AsSpan().Count('.') > 1 ? "; is a space missing between two numbers?" : "";
    }

    private static bool TryReadHexadecimal(ReadOnlySpan<byte> word, out double value)
    {
        value = 0;
        ReadOnlySpan<byte> bare = word is [(byte)'-' or (byte)'+', ..] ? word[1..] : word;
        int mark = bare.IndexOfAny("pP"u8);
        if (bare is not [(byte)'0', (byte)'x' or (byte)'X', ..] || mark < 3)
            return false;
        if (!short.TryParse(bare[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out short exponent))
            return false;
        ReadOnlySpan<byte> digits = bare[2..mark];
        int point = digits.IndexOf((byte)'.');
        for (int i = 0; i < digits.Length; i++)
        {
            if (i != point && !char.IsAsciiHexDigit((char)digits[i]))
                return false;
            if (i != point)
                value = 16 * value + (digits[i] <= '9' ? digits[i] - '0' : (digits[i] | 0x20) - 'a' + 10);
        }
        value = Math.ScaleB(word[0] == '-' ? -value : value, exponent - (point < 0 ? 0 : 4 * (digits.Length - point - 1)));
        return digits is not [(byte)'.'];
    }
}
