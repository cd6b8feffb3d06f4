using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes;

/// <summary>Strands of one length, root first, with a width at each point.</summary>
internal sealed record HairGroup(string Name, int Segments, Vec3[] Points, float[] Widths);

/// <summary>Reads the curves of a RenderMan archive, as Shave and a Haircut exports them. Other requests are skipped.</summary>
internal sealed class HairRibReader
{
    private readonly List<HairGroup> _groups = [];
    private readonly HashSet<string> _seen = [];
    private readonly Action<Diagnostic> _report;

    private HairRibReader(Action<Diagnostic> report) => _report = report;

    /// <summary>Gives null after reporting an error.</summary>
    public static IReadOnlyList<HairGroup>? Read(string path, Action<Diagnostic> report) =>
        ByteSource.Read(path, report, source =>
        {
            var reader = new HairRibReader(report);
            reader._seen.Add(Path.GetFullPath(path));
            reader.ReadArchive(source, depth: 0);
            return reader._groups.Count > 0 ? reader._groups : throw source.Error("the file has no 'Curves'");
        });

    private void ReadArchive(ByteSource source, int depth)
    {
        source.DecodeText();
        var lines = new LineSource(source);
        Line line = default;
        for (int group = 0; lines.TryFindWord(ref line);)
        {
            ReadOnlySpan<byte> token = Token(lines, ref line);
            if (token.SequenceEqual("Curves"u8))
                _groups.Add(ReadCurves(lines, ref line, $"{source.Path}[{group++}]"));
            else if (token.SequenceEqual("DelayedReadArchive"u8) || token.SequenceEqual("ReadArchive"u8))
                Include(lines, ref line, depth + 1);
        }
    }

    private void Include(LineSource lines, ref Line line, int depth)
    {
        ReadOnlySpan<byte> token = Token(lines, ref line);
        string name = Line.Decode(token is [(byte)'['] ? Token(lines, ref line) : token);
        string path = CompanionFile.Find(lines.Bytes.Path, name) ?? throw line.Error($"cannot find the archive '{name}'");
        if (depth > Limits.IncludeDepth)
            throw line.Error($"archives are nested deeper than the limit of {Limits.IncludeDepth}");
        if (!_seen.Add(Path.GetFullPath(path)))
        {
            _report(Diagnostic.Warning($"the archive '{name}' is already included", line.Location));
            return;
        }
        using ByteSource source = ByteSource.Open(path);
        ReadArchive(source, depth);
    }

    private static HairGroup ReadCurves(LineSource lines, ref Line line, string name)
    {
        SourceLocation location = line.Location;
        ReadOnlySpan<byte> kind = Token(lines, ref line);
        if (!kind.SequenceEqual("linear"u8) && !kind.SequenceEqual("cubic"u8))
            throw line.Expected("'linear' or 'cubic'", kind);
        List<float> counts = ReadArray(lines, ref line);
        if (counts.Count == 0 || counts[0] < 2 || !float.IsInteger(counts[0]) || counts.Exists(count => count != counts[0]))
            throw new SceneException("the curves of one group must all have the same number of points, at least 2", location);
        int pointCount = MeshData.Checked((long)((double)counts[0] * counts.Count), "points", location);
        ReadOnlySpan<byte> wrap = Token(lines, ref line);
        if (!wrap.SequenceEqual("nonperiodic"u8))
            throw line.Expected("'nonperiodic'", wrap);

        List<float>? coordinates = null, widths = null;
        while (coordinates is null || widths is null)
        {
            lines.FindWord(ref line, coordinates is null ? "the curves' 'P'" : "the curves' 'width'");
            ReadOnlySpan<byte> parameter = Token(lines, ref line);
            parameter = parameter[(parameter.LastIndexOf((byte)' ') + 1)..];
            if (parameter.SequenceEqual("P"u8))
                coordinates = ReadArray(lines, ref line);
            else if (parameter.SequenceEqual("width"u8) || parameter.SequenceEqual("constantwidth"u8))
                widths = ReadArray(lines, ref line);
            else if (parameter.SequenceEqual("Curves"u8))
                throw new SceneException("the curves need both 'P' and 'width'", location);
        }
        if (coordinates.Count != 3 * pointCount)
            throw new SceneException($"{pointCount} points need {3 * pointCount} numbers in 'P', not {coordinates.Count}", location);
        if (widths.Count != pointCount && widths.Count != 1)
            throw new SceneException($"{pointCount} points need as many widths, not {widths.Count}", location);

        var points = new Vec3[pointCount];
        for (int point = 0; point < pointCount; point++)
            points[point] = new Vec3(coordinates[3 * point], coordinates[3 * point + 1], coordinates[3 * point + 2]);
        float[] widthAtPoints = widths.Count == 1 ? [.. Enumerable.Repeat(widths[0], pointCount)] : [.. widths];
        return new HairGroup(name, (int)counts[0] - 1, points, widthAtPoints);
    }

    private static List<float> ReadArray(LineSource lines, ref Line line)
    {
        ReadOnlySpan<byte> token = Token(lines, ref line);
        if (token is not [(byte)'['])
            throw line.Expected("'['", token);
        List<float> numbers = [];
        while ((token = Token(lines, ref line)) is not [(byte)']'])
        {
            numbers.Add(line.Number(token));
            if (numbers.Count > 3 * Limits.Elements)
                throw line.Error($"the curves have more than the limit of {Limits.Elements} points");
        }
        return numbers;
    }

    /// <summary>A bracket, a word, or what a pair of quotes holds.</summary>
    private static ReadOnlySpan<byte> Token(LineSource lines, ref Line line)
    {
        lines.FindWord(ref line, "the rest of the request");
        ReadOnlySpan<byte> word = line.Word();
        if (word[0] == '"')
        {
            ReadOnlySpan<byte> rest = line.Text[line.Location.Column..];
            int close = rest.IndexOf((byte)'"');
            line.KeepOfWord(close < 0 ? rest.Length + 1 : close + 2);
            return close < 0 ? rest : rest[..close];
        }
        int end = word.IndexOfAny("[]\""u8);
        int length = end < 0 ? word.Length : Math.Max(end, 1);
        line.KeepOfWord(length);
        return word[..length];
    }
}
