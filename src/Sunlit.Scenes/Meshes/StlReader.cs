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

    public static MeshData Read(ByteSource source, Action<Diagnostic> report) =>
        MeshData.Unshared(IsText(source) ? ReadText(source) : ReadBinary(source, report));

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

    private static Vec3[] ReadBinary(ByteSource source, Action<Diagnostic> report)
    {
        ReadOnlySpan<byte> header = source.Take(HeaderSize);
        if (header.Length < HeaderSize)
            throw source.Error("this is not an STL file: it does not begin with 'solid', and is too short for a binary header");
        uint count = Count(header);
        SceneException CutShort(long held) => source.Error($"the file is cut short: it declares {count} triangles but holds {held}");
        if (source.Length is long length && (length - HeaderSize) / FaceSize < count)
            throw CutShort((length - HeaderSize) / FaceSize);
        int pointCount = MeshData.Checked(3L * count, "points", new SourceLocation(source.Path));

        var points = new Vec3[source.Length is null ? Math.Min(pointCount, 3072) : pointCount];
        for (int point = 0; point < pointCount;)
        {
            ReadOnlySpan<byte> face = source.Take(FaceSize);
            if (face.Length < FaceSize)
                throw CutShort(point / 3);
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
        return points;
    }

    private static Vec3[] ReadText(ByteSource source)
    {
        source.DecodeText();
        var lines = new LineSource(source);
        List<Vec3> points = [], loop = [];
        Line line = default;
        bool isInFacet = false;
        while (lines.TryFindWord(ref line))
        {
            ReadOnlySpan<byte> word = line.Word();
            if (Ascii.EqualsIgnoreCase(word, "vertex"u8))
            {
                loop.Add(lines.Vector(ref line));
                MeshData.Checked(points.Count + 3L * loop.Count, "points", line.Location);
            }
            else if (Ascii.EqualsIgnoreCase(word, "facet"u8))
            {
                isInFacet = isInFacet ? throw line.Expected("'endfacet'", word) : true;
            }
            else if (Ascii.EqualsIgnoreCase(word, "endfacet"u8))
            {
                if (loop.Count < 3)
                    throw line.Error($"a facet needs three vertices, and this one has {loop.Count}");
                for (int corner = 2; corner < loop.Count; corner++)
                    points.AddRange(loop[0], loop[corner - 1], loop[corner]);
                loop.Clear();
                isInFacet = false;
            }
            else if (!isInFacet && line.Text.IndexOf("endfacet"u8) < 0)
            {
                // The rest is a solid's name, which may hold any word.
                line.SkipRest();
            }
        }
        if (isInFacet || loop.Count > 0)
            throw new SceneException("the file is cut short inside a facet", new SourceLocation(source.Path, line.LineNumber));
        return [.. points];
    }
}
