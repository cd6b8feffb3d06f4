using System.Globalization;
using System.Text;

namespace Sunlit.Scenes.Meshes.Input;

/// <summary>Parses the numbers of a mesh file. Nearly all are short decimals, which need none of the library's generality.</summary>
internal static class Numbers
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool TryParse(ReadOnlySpan<byte> word, out float value)
    {
        // Rounding a double again errs only halfway between two floats.
        if (!TryParseShort(word, out double exact) || (BitConverter.DoubleToInt64Bits(exact) & 0x1fffffff) == 0x10000000)
            return float.TryParse(WithoutSuffix(word), NumberStyles.Float, Invariant, out value);
        value = (float)exact;
        return true;
    }

    public static bool TryParse(ReadOnlySpan<byte> word, out double value) =>
        TryParseShort(word, out value) || double.TryParse(WithoutSuffix(word), NumberStyles.Float, Invariant, out value);

    public static bool TryParse(ReadOnlySpan<byte> word, out int value)
    {
        value = 0;
        foreach (byte letter in word)
        {
            uint digit = (uint)(letter - '0');
            if (digit > 9 || word.Length > 9)
                return int.TryParse(word, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, Invariant, out value);
            value = value * 10 + (int)digit;
        }
        return !word.IsEmpty;
    }

    /// <summary>Knows how C libraries print infinity and NaN: <c>inf</c>, <c>-nan(ind)</c>, <c>1.#QNAN</c>.</summary>
    public static bool IsNotANumber(ReadOnlySpan<byte> word)
    {
        word = word.TrimStart("+-"u8);
        return word.Length >= 3 && (word.StartsWith("1.#"u8) || Ascii.EqualsIgnoreCase(word[..3], "nan"u8) ||
            Ascii.EqualsIgnoreCase(word[..3], "inf"u8));
    }

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>The quotient of two exact doubles is rounded once (Clinger 1990).</summary>
    private static bool TryParseShort(ReadOnlySpan<byte> word, out double value)
    {
        int start = word is [(byte)'-', ..] ? 1 : 0, point = -1;
        long digits = 0;
        value = 0;
        for (int position = start; position < word.Length; position++)
        {
            uint digit = (uint)(word[position] - '0');
            if (digit <= 9)
                digits = digits * 10 + digit;
            else if (word[position] == '.' && point < 0)
                point = position;
            else
                return false;
        }
        if (word.Length - start - (point < 0 ? 0 : 1) is 0 or > 15)
            return false;
        double quotient = digits / PowersOfTen[point < 0 ? 0 : word.Length - 1 - point];
        value = start == 0 ? quotient : -quotient;
        return true;
    }

    /// <summary>Java's programs write <c>1.5f</c>.</summary>
    private static ReadOnlySpan<byte> WithoutSuffix(ReadOnlySpan<byte> word) =>
        word is [.., (>= (byte)'0' and <= (byte)'9') or (byte)'.', (byte)'f' or (byte)'F' or (byte)'d' or (byte)'D'] ? word[..^1] : word;
}
