using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Obj;

/// <summary>Reads the polygons of a Wavefront OBJ file. Groups, lines and free-form surfaces are skipped.</summary>
internal sealed class ObjReader
{
    private readonly List<Vec3> _points = [];
    private readonly List<Vec3> _normals = [];
    private readonly List<Vec2> _uvs = [];
    private readonly List<Rgb> _colors = [];
    private readonly ObjIndices _pointIndices = new("vertex");
    private readonly ObjIndices _normalIndices = new("normal");
    private readonly ObjIndices _uvIndices = new("texture coordinate");
    private readonly Polygons _polygons = new();
    private readonly ObjMaterials? _materials;

    private ObjReader(ObjMaterials? materials) => _materials = materials;

    public static MeshData Read(ByteSource source, Action<Diagnostic> report, bool withMaterials)
    {
        source.DecodeText();
        var reader = new ObjReader(withMaterials ? new ObjMaterials(source.Path, report) : null);
        var lines = new LineSource(source);
        while (lines.TryRead(out Line line))
            reader.ReadStatement(line.Text is [.., (byte)'\\'] && line.HasWord() ? Joined(line, lines) : line);
        return reader.Finish();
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
        }
    }

    private void ReadPoint(ref Line line)
    {
        _points.Add(line.Vector());
        MeshData.Checked(_points.Count, "vertices", line.Location);
        // One more number is a weight; three more are a colour.
        if (_materials is not null && line.HasWord() && Numbers.TryParse(line.Word(), out float red) &&
            Numbers.TryParse(line.Word(), out float green) && Numbers.TryParse(line.Word(), out float blue))
        {
            _colors.Add(VertexColors.FromSrgb(red, green, blue));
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
        List<int> corners = _polygons.Triangulate(_pointIndices.Polygon, CollectionsMarshal.AsSpan(_points));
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
        var flat = new MeshData([.. _points], triangles);
        Vec3 FlatNormal(int corner) => Smoothing.Direction(flat.FaceNormal(corner / 3));
        MeshData mesh = flat with
        {
            Normals = _normalIndices.Resolve(_normals, flat, FlatNormal, out bool perCorner),
            NormalsPerCorner = perCorner,
            Uvs = _uvIndices.Resolve(_uvs, flat, _ => default, out perCorner),
            UvsPerCorner = perCorner,
            Colors = _colors.Count == _points.Count ? [.. _colors] : null,
        };
        return _materials?.ApplyTo(mesh) ?? mesh;
    }
}
