using System.Globalization;

namespace Sunlit.Java.Library.Text;

/// <summary>For patterns such as <c>0000</c> and <c>0.###</c>, which mean the same to .NET.</summary>
internal sealed class DecimalFormat(string pattern)
{
    public string format(long value) => value.ToString(pattern, CultureInfo.InvariantCulture);

    public string format(double value)
    {
        // Java rounds the exact value, with halves to even, and so does .NET's fixed format, but not its patterns.
        int places = pattern.SkipWhile(letter => letter != '.').Count(letter => letter is '0' or '#');
        double rounded = double.Parse(value.ToString($"F{places}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        bool isPlain = !pattern.AsSpan().ContainsAny('%', 'E');
        string text = (isPlain ? rounded : value).ToString(pattern, CultureInfo.InvariantCulture);
        return text.Length == 0 ? "0" : text;
    }
}
