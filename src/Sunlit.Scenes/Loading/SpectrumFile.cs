using System.Globalization;
using System.Text;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Loading;

/// <summary>Reads a table of wavelengths and values as spectrometers and spreadsheets save it, with any text before and after.</summary>
internal static class SpectrumFile
{
    private const int LongestFile = 16 << 20;

    /// <param name="column">The heading of the values, or their column's number from 1; null if there is only one.</param>
    public static SpectralCurve? Read(string path, string? column, Action<Diagnostic> report) => ByteSource.Read(path, report, source =>
    {
        source.DecodeText();
        if (source.Peek(LongestFile + 1).Length > LongestFile)
            throw source.Error("a spectrum may have at most 16 MB");
        string[] lines = Line.Decode(source.Window).ReplaceLineEndings("\n").Split('\n');
        List<Row> rows = ";\t|, ".Select(separator => Split(lines, separator)).MaxBy(table => table.Count(row => row.IsData))!;
        (int first, int last) = LongestRun(rows);
        if (first < 0)
            throw source.Error("there is no table here: each row needs a wavelength and a value");
        // A damaged row at either end must not pass for a heading or a footnote.
        bool IsLikeData(int row) => row >= 0 && row < rows.Count && rows[row].Cells.Length == rows[first].Cells.Length
            && !rows[row].Cells[0].StartsWith('#');
        bool HasNumber(int row) => IsLikeData(row) && rows[row].FirstNumber >= 0;
        bool isUnderHeading = IsLikeData(first - 2) && !HasNumber(first - 2);
        first -= HasNumber(first - 1) && (isUnderHeading || rows[first - 1].FirstNumber == 0) ? 1 : 0;
        if (HasNumber(last + 1))
            report(Diagnostic.Warning("this row is taken to be past the table's end", new SourceLocation(path, rows[last + 1].Line)));
        return Curve(rows, first, last, column, path, report);
    });

    private static List<Row> Split(string[] lines, char separator)
    {
        List<Row> rows = [];
        for (int line = 0; line < lines.Length; line++)
        {
            string text = separator == ' ' ? lines[line].Trim().Replace('\t', ' ') : lines[line];
            string[] cells = [.. Cells(text, separator).Where(cell => separator != ' ' || cell.Length > 0)];
            if (Array.Exists(cells, cell => cell.Length > 0))
                rows.Add(new Row(line + 1, cells, Array.ConvertAll(cells, Number)));
        }
        return rows;
    }

    private static IEnumerable<string> Cells(string line, char separator)
    {
        var cell = new StringBuilder();
        bool isQuoted = false;
        foreach (char letter in line + separator)
        {
            isQuoted ^= letter == '"';
            if (letter == separator && !isQuoted)
            {
                yield return cell.ToString().Trim().Trim('\u001a', '\ufeff', '\u200b');
                cell.Clear();
            }
            else if (letter != '"')
            {
                // East Asian keyboards type full-width forms.
                cell.Append(letter is >= '\uff01' and <= '\uff5e' ? (char)(letter - 0xfee0) : letter);
            }
        }
    }

    /// <summary>NaN for a cell that is no number. Where it has both a comma and a point, the first only groups digits.</summary>
    private static double Number(string cell)
    {
        double scale = cell.EndsWith('%') ? 0.01 : 1;
        string text = cell.TrimStart('\'', '=').TrimEnd('%', 'n', 'm').Replace('\u2212', '-').Replace("\u00a0", "").Replace("\u202f", "");
        if (text.Contains(',') && text.Contains('.'))
            text = text.Replace(text.IndexOf(',') < text.IndexOf('.') ? "," : ".", "");
        bool isNumber = double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && Math.Abs(number) < 1e30 ? number * scale : double.NaN;
    }

    /// <summary>The table runs from the first to the last row of the commonest shape; an instrument's notes may hold numbers too.</summary>
    private static (int First, int Last) LongestRun(List<Row> rows)
    {
        int? shape = rows.Where(row => row.IsData).CountBy(row => row.FirstNumber).OrderByDescending(pair => pair.Value)
            .Select(pair => (int?)pair.Key).FirstOrDefault();
        bool Fits(Row row) => row.IsData && row.FirstNumber == shape;
        return (rows.FindIndex(Fits), rows.FindLastIndex(Fits));
    }

    private static SpectralCurve Curve(List<Row> rows, int first, int last, string? wanted, string path, Action<Diagnostic> report)
    {
        List<Row> body = rows[first..(last + 1)];
        Row[] above = [.. rows[..first].Where(row => row.Cells.Count(cell => cell.Length > 0) > 1).TakeLast(2)];
        string Heading(int column) => string.Join(' ', above.Select(row => row.Cell(column))).Trim();
        bool IsNamed(int column, string name) => above.Any(row => row.Cell(column).Equals(name, StringComparison.OrdinalIgnoreCase));
        bool IsCounter(int column) =>
            body.Count > 2 && body[0].At(column) is 0 or 1 && body[^1].At(column) - body[0].At(column) == body.Count - 1;
        List<int> columns = [.. Enumerable.Range(0, Math.Min(body.Max(row => row.Cells.Length), 1024))
            .Where(column => 2 * body.Count(row => double.IsFinite(row.At(column))) > body.Count)];
        if (columns.Count > 2)
            columns.RemoveAll(IsCounter);
        if (columns.Count < 2)
            throw new SceneException("the table needs a column of wavelengths and one of values", new SourceLocation(path, body[0].Line));
        int places = columns.FirstOrDefault(column => above.Length > 0 && IsWavelength(above[^1].Cell(column)), columns[0]);
        columns.Remove(places);
        int values = wanted is null
            ? columns is [var only] ? only : -1
            : columns.FirstOrDefault(column => IsNamed(column, wanted) || wanted == $"{column + 1}", -1);
        if (values < 0)
        {
            string choices = string.Join(", ", columns.Take(8).Select(column => $"#{above.LastOrDefault()?.Cell(column)} (#{column + 1})"));
            string fault = wanted is null ? "there are several columns of values" : $"there is no column '{wanted}'";
            throw new SceneException($"{fault}; end the file's name with one of {choices}", new SourceLocation(path));
        }

        body.RemoveAll(row => row.Cell(0).StartsWith('#') || above.Any(heading => heading.Cells.SequenceEqual(row.Cells)));
        if (body.Find(row => double.IsNaN(row.At(places))) is { } stray)
            throw new SceneException("this row of the table has no wavelength", new SourceLocation(path, stray.Line));
        if (body.Find(row => double.IsNaN(row.At(values))) is { } gap)
            report(Diagnostic.Warning("rows with no number for a value are left out", new SourceLocation(path, gap.Line)));
        body.RemoveAll(row => double.IsNaN(row.At(values)));
        if (body.Count == 0)
            throw new SceneException("the table has no values", new SourceLocation(path));
        // Among nanometres, 1,050 and 1.050 can only have their thousands marked.
        foreach (Row row in body.Exists(row => row.At(places) > 100) ? body : [])
            row.Numbers[places] *= row.Cell(places) is [_, ',' or '.', _, _, _] ? 1000 : 1;
        if (body[0].At(places) > body[^1].At(places))
            body.Reverse();
        for (int row = 1; row < body.Count; row++)
        {
            if (body[row].At(places) < body[row - 1].At(places))
                throw new SceneException("the wavelengths must all rise or all fall", new SourceLocation(path, body[row].Line));
        }
        const double Micrometres = 30;
        double toNanometres = body[^1].At(places) < Micrometres ? 1000 : 1;
        if (body[^1].At(places) * toNanometres < SpectralCurve.Shortest || body[0].At(places) * toNanometres > SpectralCurve.Longest)
            throw new SceneException("no wavelength is from 280 to 2,500 nm", new SourceLocation(path, body[0].Line));
        // An instrument's noise goes a little under 0.
        double Value(Row row) =>
            Math.Max(row.At(values), 0) * (Heading(values).Contains('%') && !row.Cell(values).EndsWith('%') ? 0.01 : 1);
        return new SpectralCurve([.. body.Select(row => row.At(places) * toNanometres)], [.. body.Select(Value)]);
    }

    private static bool IsWavelength(string heading) => heading.ToLowerInvariant() is var lower
        && (lower is "nm" or "wl" || Array.Exists(["wave", "lambda", "λ"], word => lower.StartsWith(word, StringComparison.Ordinal)));

    private sealed record Row(int Line, string[] Cells, double[] Numbers)
    {
        public bool IsData { get; } = Numbers.Count(double.IsFinite) >= 2 && !Cells[0].StartsWith('#');

        public int FirstNumber => Array.FindIndex(Numbers, double.IsFinite);

        public string Cell(int column) => column < Cells.Length ? Cells[column] : "";

        public double At(int column) => column < Numbers.Length ? Numbers[column] : double.NaN;
    }
}
