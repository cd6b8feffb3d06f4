using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Ply;

/// <summary>Reads the vertices, faces and triangle strips of a PLY file, and skips its other elements.</summary>
internal sealed class PlyReader
{
    // Where each property of a vertex is put as it is read.
    private const int Position = 0;
    private const int Normal = 3;
    private const int Uv = 6;
    private const int Color = 8;
    private const int Unused = 11;

    private readonly List<Vec3> _points = [];
    private readonly List<Vec3> _normals = [];
    private readonly List<Vec2> _uvs = [];
    private readonly List<Rgb> _colors = [];
    private readonly List<int> _triangles = [];
    private readonly List<Vec2> _cornerUvs = [];
    private readonly List<int> _polygon = [];
    private readonly List<float> _polygonUvs = [];
    private readonly Polygons _polygons = new();
    private readonly PlyElement _vertices;

    private PlyReader(PlyElement vertices) => _vertices = vertices;

    public static MeshData Read(ByteSource source, Action<Diagnostic> report, bool withMaterials)
    {
        source.DecodeText();
        var lines = new LineSource(source);
        var header = PlyHeader.Read(lines);
        PlyElement vertices = header.Elements.Find(element => element.Name == "vertex") ?? throw source.Error("the file has no vertices");
        var reader = new PlyReader(vertices);
        var values = new PlyValues(lines, header.Format);
        foreach (PlyElement element in header.Elements)
        {
            if (ReferenceEquals(element, vertices))
                reader.ReadVertices(ref values, withMaterials);
            else if (element.Properties.Count > 0)
                reader.ReadFaces(element, ref values);
        }

        MeshData mesh = reader.Finish();
        if (!withMaterials || header.Texture is not var (name, location))
            return mesh;
        return mesh with { Materials = [new MeshMaterial(name) { TexturePath = CompanionFile.FindTexture(name, location, report) }] };
    }

    private static int Slot(PlyProperty property) => property.LengthType is not null ? Unused : property.Name switch
    {
        "x" => Position,
        "y" => Position + 1,
        "z" => Position + 2,
        "nx" => Normal,
        "ny" => Normal + 1,
        "nz" => Normal + 2,
        "s" or "u" or "texture_u" or "texture_s" => Uv,
        "t" or "v" or "texture_v" or "texture_t" => Uv + 1,
        "red" or "diffuse_red" or "r" => Color,
        "green" or "diffuse_green" or "g" => Color + 1,
        "blue" or "diffuse_blue" or "b" => Color + 2,
        _ => Unused,
    };

    private static float Finite(float value) => float.IsFinite(value) ? value : 0f;

    private static int Length(PlyProperty property, ref PlyValues values) =>
        property.LengthType is { } type ? MeshData.Checked((long)values.Next(type), "values in a list", values.Location) : 1;

    private void ReadVertices(ref PlyValues values, bool withColors)
    {
        PlyProperty[] properties = [.. _vertices.Properties];
        int[] slots = Array.ConvertAll(properties, Slot);
        bool Has(int first, int count) => Enumerable.Range(first, count).All(slot => Array.IndexOf(slots, slot) >= 0);
        if (!Has(Position, 3))
            throw new SceneException("the vertices need the properties x, y and z", _vertices.Location);
        bool hasNormals = Has(Normal, 3), hasUvs = Has(Uv, 2), hasColors = withColors && Has(Color, 3);
        float white = !hasColors ? 1f : properties[Array.IndexOf(slots, Color)].Type switch
        {
            PlyType.Float32 or PlyType.Float64 => 1f,
            PlyType.UInt16 => 65535f,
            _ => 255f,
        };

        var row = new float[Unused + 1];
        for (int vertex = 0; vertex < _vertices.Count; vertex++)
        {
            for (int property = 0; property < properties.Length; property++)
            {
                for (int left = Length(properties[property], ref values); left > 0; left--)
                    row[slots[property]] = (float)values.Next(properties[property].Type);
            }
            var point = new Vec3(row[Position], row[Position + 1], row[Position + 2]);
            _points.Add(point.IsFinite ? point : throw new SceneException($"vertex {vertex} is not finite", values.Location));
            if (hasNormals)
                _normals.Add(new Vec3(Finite(row[Normal]), Finite(row[Normal + 1]), Finite(row[Normal + 2])));
            if (hasUvs)
                _uvs.Add(new Vec2(Finite(row[Uv]), Finite(row[Uv + 1])));
            if (hasColors)
                _colors.Add(VertexColors.FromSrgb(row[Color] / white, row[Color + 1] / white, row[Color + 2] / white));
        }
    }

    private void ReadFaces(PlyElement element, ref PlyValues values)
    {
        bool isStrips = element.Name == "tristrips";
        int lowest = isStrips ? -1 : 0;
        PlyProperty? indices = isStrips || element.Name == "face"
            ? element.Properties.Find(property => property.Name is "vertex_indices" or "vertex_index")
            : null;
        PlyProperty? uvs = indices is null ? null : element.Properties.Find(property => property.Name == "texcoord");
        for (int face = 0; face < element.Count; face++)
        {
            _polygon.Clear();
            _polygonUvs.Clear();
            foreach (PlyProperty property in element.Properties)
            {
                for (int left = Length(property, ref values); left > 0; left--)
                {
                    double value = values.Next(property.Type);
                    if (ReferenceEquals(property, uvs))
                        _polygonUvs.Add(Finite((float)value));
                    else if (ReferenceEquals(property, indices))
                        _polygon.Add(value >= lowest && value < _vertices.Count ? (int)value : throw Astray(face, value, values));
                }
            }
            if (isStrips)
                AddStrips();
            else
                AddPolygon();
            MeshData.Checked(_triangles.Count / 3, "triangles", values.Location);
        }
    }

    private SceneException Astray(int face, double index, in PlyValues values) =>
        new($"face {face} uses vertex {(long)index}, but there are only {_vertices.Count}, counted from 0", values.Location);

    private void AddPolygon()
    {
        bool hasUvs = _polygonUvs.Count == 2 * _polygon.Count;
        foreach (int corner in _polygons.Triangulate(CollectionsMarshal.AsSpan(_polygon), CollectionsMarshal.AsSpan(_points)))
        {
            while (hasUvs && _cornerUvs.Count < _triangles.Count)
                _cornerUvs.Add(default);
            _triangles.Add(_polygon[corner]);
            if (hasUvs)
                _cornerUvs.Add(new Vec2(_polygonUvs[2 * corner], _polygonUvs[2 * corner + 1]));
        }
    }

    /// <summary>An index of −1 starts a new strip, and every second triangle is turned to keep the winding.</summary>
    private void AddStrips()
    {
        for (int at = 0, length = 0; at < _polygon.Count; at++)
        {
            length = _polygon[at] < 0 ? 0 : length + 1;
            if (length >= 3)
                _triangles.AddRange(_polygon[at - 1 - length % 2], _polygon[at - 2 + length % 2], _polygon[at]);
        }
    }

    private MeshData Finish()
    {
        bool perCorner = _cornerUvs.Count > 0;
        while (perCorner && _cornerUvs.Count < _triangles.Count)
            _cornerUvs.Add(default);
        return new MeshData([.. _points], [.. _triangles])
        {
            Normals = _normals.Exists(normal => normal != Vec3.Zero) ? [.. _normals] : null,
            Uvs = perCorner ? [.. _cornerUvs] : _uvs.Count > 0 ? [.. _uvs] : null,
            UvsPerCorner = perCorner,
            Colors = _colors.Count > 0 ? [.. _colors] : null,
        };
    }
}
