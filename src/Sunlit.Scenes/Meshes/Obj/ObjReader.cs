using System.Globalization;
using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>Reads the polygons of a Wavefront OBJ file. Groups are ignored, and the rest is named as left out.</summary>
internal sealed class ObjReader
{
    private readonly PointList _points;
    private readonly List<Vec3> _normals = [];
    private readonly List<Vec2> _uvs = [];
    private readonly VertexColors _colors = new();
    private readonly List<int> _polygonStarts = [];
    private readonly LeftOut _leftOut = new();
    private readonly ObjIndices _pointIndices = new("vertex");
    private readonly ObjIndices _normalIndices = new("normal");
    private readonly ObjIndices _uvIndices = new("texture coordinate");
    private readonly Polygons _polygons = new();
    private readonly ObjMaterials? _materials;
    private int _painted;
    private bool _hasLonePoints;

    private ObjReader(string path, Action<Diagnostic> report, bool withMaterials) =>
        (_points, _materials) = (new PointList(withMaterials), withMaterials ? new ObjMaterials(path, _leftOut, report) : null);

    public static MeshData Read(ByteSource source, Action<Diagnostic> report, bool withMaterials)
    {
        source.DecodeText();
        var reader = new ObjReader(source.Path, report, withMaterials);
        var lines = new LineSource(source);
        while (lines.TryRead(out Line line))
            reader.ReadStatement(line.Text is [.., (byte)'\\'] && line.HasWord() ? Joined(line, lines) : line);
        MeshData mesh = reader.Finish();
        if (reader._hasLonePoints && mesh.FaceCount > 0)
            reader._leftOut.Add("points");
        else if (!reader._hasLonePoints && mesh is { FaceCount: 0, Points.Length: > 1 })
            report(Diagnostic.Warning("the file has no faces, so its vertices are drawn as balls", new SourceLocation(source.Path)));
        reader._leftOut.Report("left out", new SourceLocation(source.Path), report);
        return mesh;
    }

    /// <summary>Joins lines that end in a backslash to the ones that follow.</summary>
    private static Line Joined(Line first, LineSource lines)
    {
        List<byte> text = [.. first.Text];
        while (text[^1] == '\\')
        {
            text[^1] = (byte)' ';
            if (text.Count > LineSource.LongestLine)
                throw first.Error($"a line is longer than the limit of {LineSource.LongestLine >> 20} MB");
            if (lines.TryRead(out Line next))
                text.AddRange(next.Text);
        }
        return new Line(CollectionsMarshal.AsSpan(text), lines.Bytes.Path, first.LineNumber);
    }

    private void ReadStatement(Line line)
    {
        ReadOnlySpan<byte> keyword = line.Word();
        switch (keyword)
        {
            case [(byte)'v']:
                ReadPoint(ref line);
                break;
            case [(byte)'v', (byte)'n']:
                _normals.Add(new Vec3(line.NumberOrZero(), line.NumberOrZero(), line.NumberOrZero()));
                MeshData.Checked(_normals.Count, "normals", line.Location);
                break;
            case [(byte)'v', (byte)'t']:
                _uvs.Add(new Vec2(line.NumberOrZero(), line.HasWord() ? line.NumberOrZero() : 0f));
                MeshData.Checked(_uvs.Count, "texture coordinates", line.Location);
                break;
            case [(byte)'f'] or [(byte)'f', (byte)'o']:
                ReadFace(ref line);
                break;
            case [(byte)'u', ..] when keyword.SequenceEqual("usemtl"u8):
                _materials?.Use(line.Rest(), _pointIndices.Count / 3, line.Location);
                break;
            case [(byte)'m', ..] when keyword.SequenceEqual("mtllib"u8):
                _materials?.AddLibraries(line.Rest(), line.Location);
                break;
            case [(byte)'p']:
                _hasLonePoints = true;
                break;
            case []:
                if (_materials is not null && line.Text.StartsWith("#MRGB "u8))
                    ReadPaint(line.Text["#MRGB ".Length..].Trim(" \t"u8));
                break;
            case not [(byte)'g' or (byte)'o' or (byte)'s']:
                if (Unread(keyword) is { } what)
                    _leftOut.Add(what);
                break;
        }
    }

    /// <summary>Null for what does not show in a picture.</summary>
    private static string? Unread(ReadOnlySpan<byte> keyword) => Line.Decode(keyword) switch
    {
        "l" => "lines",
        "curv" => "free-form curves",
        "surf" => "free-form surfaces",
        "vp" or "cstype" or "deg" or "bmat" or "step" or "curv2" or "parm" or "trim" or "hole" or "scrv" or "sp" or "end" or "con" or "mg"
            or "bevel" or "c_interp" or "d_interp" or "lod" or "ctech" or "stech" or "shadow_obj" or "trace_obj" or "usemap" => null,
        _ => $"each line that begins with {Line.Quote(keyword)}",
    };

    /// <summary>ZBrush lists its paint in comments, vertex by vertex, as a mask, red, green and blue in hexadecimal.</summary>
    private void ReadPaint(ReadOnlySpan<byte> digits)
    {
        for (; digits.Length >= 8 && uint.TryParse(digits[..8], NumberStyles.HexNumber, null, out uint paint); digits = digits[8..])
            _colors.Set(_painted++, new Rgb(paint >> 16 & 255, paint >> 8 & 255, paint & 255) / 255f);
    }

    private void ReadPoint(ref Line line)
    {
        if (!_points.TryAdd(_points.Coordinate(ref line), _points.Coordinate(ref line), _points.Coordinate(ref line)))
            throw line.Error("the vertex is too far from the others");
        MeshData.Checked(_points.Count, "vertices", line.Location);
        // One more number is a weight; three more are a colour.
        if (_materials is not null && line.HasWord() && Numbers.TryParse(line.Word(), out float red) &&
            Numbers.TryParse(line.Word(), out float green) && Numbers.TryParse(line.Word(), out float blue))
        {
            _colors.Set(_points.Count - 1, new Rgb(red, green, blue));
        }
    }

    private void ReadFace(ref Line line)
    {
        while (line.HasWord())
        {
            ReadOnlySpan<byte> corner = line.Word();
            _pointIndices.AddCorner(line.Integer(Field(ref corner)), _points.Count, line);
            _uvIndices.AddOptionalCorner(Field(ref corner), _uvs.Count, line);
            _normalIndices.AddOptionalCorner(Field(ref corner), _normals.Count, line);
        }
        int before = _pointIndices.Count;
        List<int> corners = _polygons.Triangulate(_pointIndices.Polygon, _points.Span);
        if (corners.Count == 0)
            _leftOut.Add("each face with fewer than three corners, as in a file that is cut short");
        else if (_materials is not null)
            _polygonStarts.Add(before / 3);
        MeshData.Checked((before + (long)corners.Count) / 3, "triangles", line.Location);
        _pointIndices.EndPolygon(corners, before);
        _uvIndices.EndPolygon(corners, before);
        _normalIndices.EndPolygon(corners, before);
    }

    /// <summary>Takes what comes before the next slash.</summary>
    private static ReadOnlySpan<byte> Field(scoped ref ReadOnlySpan<byte> corner)
    {
        int end = 0;
        while (end < corner.Length && corner[end] != '/')
            end++;
        ReadOnlySpan<byte> field = corner[..end];
        corner = corner[Math.Min(end + 1, corner.Length)..];
        return field;
    }

    private MeshData Finish()
    {
        int[] triangles = _pointIndices.Checked(_points.Count).ToArray();
        MeshData flat = _points.ToMesh(triangles);
        Vec3 FlatNormal(int corner) => Smoothing.Direction(flat.FaceNormal(corner / 3));
        MeshData mesh = flat with
        {
            Normals = _normalIndices.Resolve(_normals, flat, FlatNormal, out bool perCorner),
            NormalsPerCorner = perCorner,
            Uvs = _uvIndices.Resolve(_uvs, flat, _ => default, out perCorner),
            UvsPerCorner = perCorner,
            Colors = _colors.Finish(_points.Count),
        };
        mesh = _materials?.ApplyTo(mesh) ?? mesh;
        return mesh.FaceMaterials is null && (mesh.Uvs is null || mesh.Materials.Length == 0)
            ? mesh
            : mesh with { PolygonStarts = [.. _polygonStarts, mesh.FaceCount] };
    }
}
