using System.Buffers.Binary;
using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes;

/// <summary>Reads STL, binary or text. Faces share no points, and the normals in the file are ignored.</summary>
internal static class StlReader
{
    private const int HeaderSize = 84;
    private const int FaceSize = 50;

    public static MeshData Read(ByteSource source, Action<Diagnostic> report, bool mayRecentre) =>
        IsText(source) ? ReadText(source, new PointList(mayRecentre), report) : ReadBinary(source, report);

    /// <summary>Binary headers often begin with "solid" too, but a count and floats soon bring bytes that text never has.</summary>
    private static bool IsText(ByteSource source)
    {
        ReadOnlySpan<byte> start = source.Peek(512);
        if (start.Length >= HeaderSize && source.Length == HeaderSize + FaceSize * (long)Count(start))
            return false;
        string text = Encoding.Latin1.GetString(start);
        bool isWide = text.Replace("\0", "", StringComparison.Ordinal).Contains("facet normal", StringComparison.OrdinalIgnoreCase);
        return (isWide && start[..4].Contains((byte)0)) ||
            (!start.ContainsAnyInRange((byte)0, (byte)8) && text.Contains("solid", StringComparison.OrdinalIgnoreCase));
    }

    private static uint Count(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadUInt32LittleEndian(header[80..]);

    private static MeshData ReadBinary(ByteSource source, Action<Diagnostic> report)
    {
        ReadOnlySpan<byte> header = source.Take(HeaderSize);
        if (header.Length < HeaderSize)
            throw source.Error("this is not an STL file: it does not begin with 'solid', and is too short for a binary header");
        uint count = Count(header);
        var paint = new FacePaint(header[..80]);
        // Programs that write as they go leave the count at 0.
        bool isCounted = count > 0;
        if (!isCounted)
            count = (uint)Math.Min((source.Length - HeaderSize) / FaceSize ?? Limits.Elements / 3, uint.MaxValue);
        SceneException CutShort(long held) => source.Error($"the file is cut short: it declares {count} triangles but holds {held}");
        if (source.Length is long length && (length - HeaderSize) / FaceSize < count)
            throw CutShort((length - HeaderSize) / FaceSize);
        int pointCount = MeshData.Checked(3L * count, "points", new SourceLocation(source.Path));

        var points = new Vec3[source.Length is null ? Math.Min(pointCount, 3072) : pointCount];
        for (int point = 0; point < pointCount;)
        {
            ReadOnlySpan<byte> face = source.Take(FaceSize);
            if (face.Length < FaceSize)
            {
                points = isCounted ? throw CutShort(point / 3) : points[..point];
                break;
            }
            paint.Add(point / 3, BinaryPrimitives.ReadUInt16LittleEndian(face[^2..]));
            if (point == points.Length)
                Array.Resize(ref points, Math.Min(2 * point, pointCount));
            for (int corner = 1; corner <= 3; corner++, point++)
            {
                points[point] = BinaryNumbers.Point(face[(corner * BinaryNumbers.PointSize)..]);
                if (!points[point].IsFinite)
                    throw source.Error($"triangle {point / 3 + 1} has a point that is not finite");
            }
        }
        if (source.Peek(FaceSize).Length == FaceSize)
            report(Diagnostic.Warning($"what follows the {count} triangles that the file declares is ignored", new(source.Path)));
        return MeshData.Unshared(points) with { Colors = paint.Colors.Finish(points.Length / 3), ColorsPerFace = true };
    }

    private static MeshData ReadText(ByteSource source, PointList points, Action<Diagnostic> report)
    {
        source.DecodeText();
        var lines = new LineSource(source);
        List<(double X, double Y, double Z)> loop = [];
        Line line = default;
        bool isInFacet = false, isEnded = false;
        double Coordinate(ref Line line)
        {
            lines.FindWord(ref line, "a number");
            return points.Coordinate(ref line);
        }
        while (lines.TryFindWord(ref line))
        {
            ReadOnlySpan<byte> word = line.Word();
            if (Ascii.EqualsIgnoreCase(word, "vertex"u8))
            {
                loop.Add((Coordinate(ref line), Coordinate(ref line), Coordinate(ref line)));
                MeshData.Checked(points.Count + 3L * loop.Count, "points", line.Location);
            }
            else if (Ascii.EqualsIgnoreCase(word, "facet"u8))
            {
                isInFacet = isInFacet ? throw line.Expected("'endfacet'", word) : true;
                isEnded = false;
            }
            else if (Ascii.EqualsIgnoreCase(word, "endfacet"u8))
            {
                if (loop.Count < 3)
                    throw line.Error($"a facet needs three vertices, and this one has {loop.Count}");
                for (int corner = 2; corner < loop.Count; corner++)
                {
                    foreach (int place in (ReadOnlySpan<int>)[0, corner - 1, corner])
                    {
                        if (!points.TryAdd(loop[place].X, loop[place].Y, loop[place].Z))
                            throw line.Error("the facet is too far from the others");
                    }
                }
                loop.Clear();
                isInFacet = false;
            }
            else if (!isInFacet && line.Text.IndexOf("endfacet"u8) < 0)
            {
                isEnded |= word.Length >= 3 && Ascii.EqualsIgnoreCase(word[..3], "end"u8);
                // The rest is a solid's name, which may hold any word.
                line.SkipRest();
            }
        }
        if (isInFacet || loop.Count > 0)
            throw new SceneException("the file is cut short inside a facet", new SourceLocation(source.Path, line.LineNumber));
        if (!isEnded && points.Count > 0)
            report(Diagnostic.Warning("there is no 'endsolid', so the file may be cut short", new(source.Path, line.LineNumber)));
        return points.ToMesh([.. Enumerable.Range(0, points.Count)]);
    }

    /// <summary>
    /// The two spare bytes of a face, as five bits each of blue, green and red, under a top bit that says that they are a colour.
    /// Materialise Magics has the order and that bit reversed, and the colour of all other faces in its header.
    /// </summary>
    private sealed class FacePaint
    {
        private readonly Rgb? _whole;

        public FacePaint(ReadOnlySpan<byte> header)
        {
            if (header.IndexOf("COLOR="u8) is >= 0 and int start && header[(start + 6)..] is [var red, var green, var blue, ..])
                _whole = new Rgb(red, green, blue) / 255f;
        }

        public VertexColors Colors { get; } = new();

        public void Add(int face, int bits)
        {
            var color = new Rgb(bits >> 10 & 31, bits >> 5 & 31, bits & 31) / 31f;
            // All zeros is what a program writes that knows nothing of colours.
            if (_whole is { } whole)
                Colors.Set(face, bits is 0 or >= 0x8000 ? whole : new Rgb(color.B, color.G, color.R));
            else if (bits >= 0x8000)
                Colors.Set(face, color);
        }
    }
}
