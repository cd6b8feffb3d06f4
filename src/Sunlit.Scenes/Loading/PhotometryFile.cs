using System.Globalization;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Loading;

/// <summary>Reads a luminaire's candelas from an IES LM-63 or a EULUMDAT file.</summary>
internal sealed class PhotometryFile(string path, string[] lines)
{
    private const int LongestFile = 64 << 20, MostAngles = 4096;

    private List<(string Text, int Line)> _words = [];
    private int _next;

    public static Photometry? Read(string path, Action<Diagnostic> report) => ByteSource.Read(path, report, source =>
    {
        source.DecodeText();
        if (source.Peek(LongestFile + 1).Length > LongestFile)
            throw source.Error("a luminaire's file may have at most 64 MB");
        string[] lines = Line.Decode(source.Window).ReplaceLineEndings("\n").Split('\n');
        int tilt = Array.FindIndex(lines, line => Compact(line).StartsWith("TILT=", StringComparison.Ordinal));
        if (tilt < 0 && path.EndsWith(".ies", StringComparison.OrdinalIgnoreCase))
            throw source.Error("this is not an IES file: it has no line that begins with TILT=");
        var file = new PhotometryFile(path, lines);
        Photometry photometry = tilt >= 0 ? file.ReadIes(tilt, report) : file.ReadEulumdat();
        return photometry.Lumens is > 0 and < 1e20 ? photometry : throw source.Error("the luminaire gives no light");
    });

    private static string Compact(string line) => string.Concat(line.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();

    private Photometry ReadIes(int tilt, Action<Diagnostic> report)
    {
        // The standard lets commas part numbers. Where blanks part them all and there is no point, a comma is one.
        string[] body = lines[(tilt + 1)..];
        bool hasDecimalCommas = !body.Any(line => line.Contains('.') || line.Contains(", ", StringComparison.Ordinal))
            && body.All(line => line.Split().All(word => word.AsSpan().Count(',') <= 1));
        char[] separators = [' ', '\t', '\u00a0', '\u001a', '\0', ';', hasDecimalCommas ? ' ' : ','];
        _words = [.. body.SelectMany((line, number) =>
            line.Split(separators, StringSplitOptions.RemoveEmptyEntries).Select(word => (word, tilt + 2 + number)))];
        if (Compact(lines[tilt]) != "TILT=NONE")
            report(Diagnostic.Warning("left out: how the lamp's output changes as it is tilted", new SourceLocation(path, tilt + 1)));
        if (Compact(lines[tilt]) == "TILT=INCLUDE")
        {
            Number();
            Numbers(2 * Count());
        }
        double multiplier = Numbers(3)[2];
        (int verticalCount, int horizontalCount) = (Count(), Count());
        var axes = (PhotometricAxes)Count(3);
        double ballast = Numbers(7)[4];
        double[] vertical = Angles(verticalCount), horizontal = Angles(horizontalCount);
        double[][] planes = Planes(horizontalCount, verticalCount, multiplier * (ballast > 0 ? ballast : 1));
        if (_next < _words.Count && double.TryParse(_words[_next].Text, CultureInfo.InvariantCulture, out _))
            throw Error("there are more numbers than the counts of angles call for", _next);
        (bool leftIsRight, bool frontIsBack) = (horizontal[0], horizontal[^1]) switch
        {
            (0, _) when axes != PhotometricAxes.C => (true, false),
            _ when axes != PhotometricAxes.C => (false, false),
            (0, 90) => (true, true),
            (0, 180) => (true, false),
            (90, 270) or (-90, 90) => (false, true),
            _ => (false, false),
        };
        return new Photometry(axes, vertical, horizontal, planes, leftIsRight, frontIsBack);
    }

    /// <summary>Each field has a line of its own, and candelas are for a thousand lumens of the lamps.</summary>
    private Photometry ReadEulumdat()
    {
        const int Symmetry = 2, PlaneCount = 3, AngleCount = 5, Conversion = 23, LampSets = 25, LampFlux = 28, FieldsInSet = 6, Ratios = 10;
        _words = [.. lines.Select((line, number) => (line.Trim(), number + 1))];
        double Field(int place)
        {
            _next = place;
            return Number();
        }
        int Counted(int place)
        {
            _next = place;
            return Count();
        }
        (double symmetry, int planeCount, int angleCount) = (Field(Symmetry), Counted(PlaneCount), Counted(AngleCount));
        double factor = (Field(Conversion) is > 0 and var given ? given : 1) * Math.Abs(Field(LampFlux)) / 1000;
        _next = LampSets + 1 + FieldsInSet * Counted(LampSets) + Ratios;
        double[] horizontal = Angles(planeCount), vertical = Angles(angleCount);
        (int first, int count) = symmetry switch
        {
            0 => (0, planeCount),
            1 => (0, 1),
            2 => (0, planeCount / 2 + 1),
            3 => (3 * planeCount / 4, planeCount / 2 + 1),
            4 => (0, planeCount / 4 + 1),
            _ => throw Error("the symmetry must be from 0 to 4", Symmetry),
        };
        horizontal = [.. Enumerable.Range(first, count).Select(plane => horizontal[plane % planeCount])];
        double[][] planes = Planes(count, angleCount, factor);
        return new Photometry(PhotometricAxes.C, vertical, horizontal, planes, symmetry is 2 or 4, symmetry is 3 or 4);
    }

    private double[][] Planes(int count, int length, double factor) =>
        [.. Enumerable.Range(0, count).Select(_ => Array.ConvertAll(Numbers(length), candelas => Math.Max(candelas * factor, 0)))];

    private double[] Angles(int count)
    {
        double[] angles = Numbers(count);
        for (int place = 0; place < count; place++)
        {
            if (Math.Abs(angles[place]) > 360 || (place > 0 && angles[place] < angles[place - 1]))
                throw Error("the angles must rise, and lie within 360°", _next - count + place);
        }
        return angles;
    }

    private double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => Number())];

    private int Count(int most = MostAngles) => Number() is var count && count >= 1 && count <= most && double.IsInteger(count)
        ? (int)count
        : throw Error($"expected a whole number from 1 to {most}", _next - 1);

    private double Number()
    {
        if (_next >= _words.Count)
            throw new SceneException("the file is cut short", new SourceLocation(path, lines.Length));
        string word = _words[_next++].Text.Replace(',', '.');
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e15
            ? number
            : throw Error($"expected a number, found {Line.Quote(System.Text.Encoding.UTF8.GetBytes(word))}", _next - 1);
    }

    private SceneException Error(string message, int word) => new(message, new SourceLocation(path, _words[word].Line));
}
