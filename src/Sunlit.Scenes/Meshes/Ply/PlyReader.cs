using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Meshes.Ply;

/// <summary>Reads the vertices, faces and triangle strips of a PLY file, and skips its other elements.</summary>
internal sealed class PlyReader
{
    // Where each property of a vertex or face is put as it is read.
    private const int Position = 0;
    private const int Normal = 3;
    private const int Uv = 6;
    private const int Color = 8;
    private const int TextureNumber = 11;
    private const int Unused = 12;

    private readonly PointList _points;
    private readonly List<Vec3> _normals = [];
    private readonly List<Vec2> _uvs = [];
    private readonly VertexColors _colors = new(), _faceColors = new();
    private readonly List<int> _textureNumbers = [];
    private readonly List<int> _triangles = [];
    private readonly List<Vec2> _cornerUvs = [];
    private readonly List<int> _polygon = [];
    private readonly List<float> _polygonUvs = [];
    private readonly Polygons _polygons = new();
    private readonly PlyElement _vertices;

    private PlyReader(PlyElement vertices, bool mayRecentre) => (_vertices, _points) = (vertices, new PointList(mayRecentre));

    public static MeshData Read(ByteSource source, Action<Diagnostic> report, bool withMaterials)
    {
        source.DecodeText();
        var lines = new LineSource(source);
        var header = PlyHeader.Read(lines);
        PlyElement vertices = header.Elements.Find(element => element.Name == "vertex") ?? throw source.Error("the file has no vertices");
        var reader = new PlyReader(vertices, withMaterials);
        var values = new PlyValues(lines, header.Format);
        foreach (PlyElement element in header.Elements)
        {
            if (ReferenceEquals(element, vertices))
                reader.ReadVertices(ref values, withMaterials);
            else if (element.Properties.Count > 0)
                reader.ReadFaces(element, ref values);
        }

        MeshData mesh = reader.Finish();
        if (header.Elements.Exists(element => element is { Name: "edge", Count: > 0 }))
            report(Diagnostic.Warning("left out: edges", new SourceLocation(source.Path)));
        if (mesh.FaceCount == 0 && header.Elements.Find(element => element is { Name: "face", Count: > 0 }) is { } faces)
            throw new SceneException("the faces need a list called vertex_indices, of three or more", faces.Location);
        return withMaterials && header.Textures.Count > 0 && mesh.Uvs is not null ? reader.Textured(mesh, header, report) : mesh;
    }

    private MeshData Textured(MeshData mesh, PlyHeader header, Action<Diagnostic> report)
    {
        Rgb plain = mesh.Colors is null ? MeshMaterial.PlainColor : Rgb.White;
        List<MeshMaterial> materials = header.Textures.ConvertAll(texture => MeshMaterial.Matt(
            texture.Name,
            CompanionFile.FindTexture(texture.Name, texture.Location, report) is { } path
                ? new TexturedColor(Rgb.White, new SampledTexture(new ImageTexture(path)))
                : plain));
        if (_textureNumbers.Count != mesh.FaceCount)
            return mesh with { Materials = [materials[0]] };
        // A face with no texture has the number −1.
        int none = materials.Count;
        int[] numbers = [.. _textureNumbers.Select(number => (uint)number < none ? number : none)];
        if (numbers.Contains(none))
            materials.Add(MeshMaterial.Matt("default", plain));
        return mesh with { Materials = [.. materials], FaceMaterials = numbers };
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
        "red" or "diffuse_red" or "r" or "f_dc_0" => Color,
        "green" or "diffuse_green" or "g" or "f_dc_1" => Color + 1,
        "blue" or "diffuse_blue" or "b" or "f_dc_2" => Color + 2,
        "texnumber" => TextureNumber,
        _ => Unused,
    };

    private static float Finite(double value) => float.IsFinite((float)value) ? (float)value : 0f;

    /// <summary>How to get the colour out of a row; null if the element has none.</summary>
    private static Func<double[], Rgb>? ColorReading(PlyElement element)
    {
        if (Enumerable.Range(Color, 3).Any(slot => !element.Properties.Exists(property => Slot(property) == slot)))
            return null;
        // A Gaussian splat's colour is the constant term of its spherical harmonics, about mid grey.
        (float grey, float scale) = element.Properties.FindLast(property => Slot(property) == Color) switch
        {
            { Name: "f_dc_0" } => (0.5f, 0.2820948f),
            { Type: PlyType.Float32 or PlyType.Float64 } => (0f, 1f),
            { Type: PlyType.UInt16 } => (0f, 1f / ushort.MaxValue),
            _ => (0f, 1f / byte.MaxValue),
        };
        float Level(double stored) => grey > 0f ? Scalar.Saturate(grey + scale * Finite(stored)) : scale * Finite(stored);
        return row => new Rgb(Level(row[Color]), Level(row[Color + 1]), Level(row[Color + 2]));
    }

    private static int Length(PlyProperty property, ref PlyValues values) =>
        property.LengthType is { } type ? MeshData.Checked((long)values.Next(type), "values in a list", values.Location) : 1;

    private void ReadVertices(ref PlyValues values, bool withColors)
    {
        PlyProperty[] properties = [.. _vertices.Properties];
        int[] slots = Array.ConvertAll(properties, Slot);
        bool Has(int first, int count) => Enumerable.Range(first, count).All(slot => Array.IndexOf(slots, slot) >= 0);
        if (!Has(Position, 3))
            throw new SceneException("the vertices need the properties x, y and z", _vertices.Location);
        bool hasNormals = Has(Normal, 3), hasUvs = Has(Uv, 2);
        Func<double[], Rgb>? colorOf = withColors ? ColorReading(_vertices) : null;

        var row = new double[Unused + 1];
        for (int vertex = 0; vertex < _vertices.Count; vertex++)
        {
            for (int property = 0; property < properties.Length; property++)
            {
                for (int left = Length(properties[property], ref values); left > 0; left--)
                    row[slots[property]] = values.Next(properties[property].Type);
            }
            if (!_points.TryAdd(row[Position], row[Position + 1], row[Position + 2]))
                throw new SceneException($"vertex {vertex} is not finite", values.Location);
            if (hasNormals)
                _normals.Add(new Vec3(Finite(row[Normal]), Finite(row[Normal + 1]), Finite(row[Normal + 2])));
            if (hasUvs)
                _uvs.Add(new Vec2(Finite(row[Uv]), Finite(row[Uv + 1])));
            if (colorOf is not null)
                _colors.Set(vertex, colorOf(row));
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
        PlyProperty[] properties = [.. element.Properties];
        int[] slots = Array.ConvertAll(properties, Slot);
        Func<double[], Rgb>? colorOf = ColorReading(element);
        bool hasTextureNumbers = slots.Contains(TextureNumber);
        var row = new double[Unused + 1];
        for (int face = 0; face < element.Count; face++)
        {
            _polygon.Clear();
            _polygonUvs.Clear();
            for (int place = 0; place < properties.Length; place++)
            {
                PlyProperty property = properties[place];
                for (int left = Length(property, ref values); left > 0; left--)
                {
                    double value = row[slots[place]] = values.Next(property.Type);
                    if (ReferenceEquals(property, uvs))
                        _polygonUvs.Add(Finite(value));
                    else if (ReferenceEquals(property, indices))
                        _polygon.Add(value >= lowest && value < _vertices.Count ? (int)value : throw Astray(face, value, values));
                }
            }
            int first = _triangles.Count / 3;
            if (isStrips)
                AddStrips();
            else
                AddPolygon();
            for (int triangle = first; triangle < _triangles.Count / 3; triangle++)
            {
                if (colorOf is not null)
                    _faceColors.Set(triangle, colorOf(row));
                if (hasTextureNumbers)
                    _textureNumbers.Add((int)row[TextureNumber]);
            }
            MeshData.Checked(_triangles.Count / 3, "triangles", values.Location);
        }
    }

    private SceneException Astray(int face, double index, in PlyValues values) =>
        new($"face {face} uses vertex {(long)index}, but there are only {_vertices.Count}, counted from 0", values.Location);

    private void AddPolygon()
    {
        bool hasUvs = _polygonUvs.Count == 2 * _polygon.Count;
        foreach (int corner in _polygons.Triangulate(CollectionsMarshal.AsSpan(_polygon), _points.Span))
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
        // MeshLab writes both kinds where it has either, and fills the other with one colour.
        VertexColor[]? ofPoints = _colors.Finish(_points.Count);
        VertexColor[]? ofFaces = _triangles.Count > 0 ? _faceColors.Finish(_triangles.Count / 3) : null;
        bool byFace = ofFaces is not null && (ofPoints is null || (IsPlain(ofPoints) && !IsPlain(ofFaces)));
        static bool IsPlain(VertexColor[] colors) => Array.TrueForAll(colors, color => color == colors[0]);
        return _points.ToMesh([.. _triangles]) with
        {
            Normals = _normals.Exists(normal => normal != Vec3.Zero) ? [.. _normals] : null,
            Uvs = perCorner ? [.. _cornerUvs] : _uvs.Count > 0 ? [.. _uvs] : null,
            UvsPerCorner = perCorner,
            Colors = byFace ? ofFaces : ofPoints,
            ColorsPerFace = byFace,
        };
    }
}
