using System.Text.Json.Nodes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>Writes triangles as glTF's primitives.</summary>
internal static class GlbWriter
{
    /// <summary>The tip of a cone may have thousands of normals. Past this many tries a vertex is repeated, which is harmless.</summary>
    private const int MostCompared = 16;

    /// <summary>Writes a file with one mesh's points, normals and UVs.</summary>
    public static void Write(Stream stream, MeshData mesh, string name)
    {
        var file = new GlbFile();
        TriangleMesh shape = mesh.ToShape();
        JsonObject primitive = Primitive(file, shape, [.. Enumerable.Range(0, shape.FaceCount)], mesh.Uvs is null ? [] : [shape.Uvs]);
        file.Add("meshes", new JsonObject { ["name"] = name, ["primitives"] = new JsonArray(primitive) });
        file.Add("nodes", new JsonObject { ["name"] = name, ["mesh"] = 0 });
        file.Root["scene"] = file.Add("scenes", new JsonObject { ["nodes"] = new JsonArray(0) });
        file.Write(stream);
    }

    /// <summary>Some faces of a mesh, with no material yet.</summary>
    /// <param name="uvSets">For <c>TEXCOORD_0</c> and on. An empty one is written as all zero.</param>
    public static JsonObject Primitive(GlbFile file, TriangleMesh mesh, int[] faces, MeshValues<Vec2>[] uvSets)
    {
        (List<int> vertices, int[] indices) = Weld(mesh, faces, uvSets);
        T[] Each<T>(Func<int, T> valueAt) => [.. vertices.Select(valueAt)];
        var attributes = new JsonObject { ["POSITION"] = file.AddPoints(Each(corner => mesh.Points[mesh.Indices[corner]])) };
        if (!mesh.Normals.Values.IsEmpty)
            attributes["NORMAL"] = file.AddAttribute(Each(corner => UnitNormal(mesh, corner)));
        if (!mesh.Normals.Values.IsEmpty && !mesh.Tangents.Values.IsEmpty)
            attributes["TANGENT"] = file.AddAttribute(Each(corner => UnitTangent(At(mesh, mesh.Tangents, corner))));
        for (int set = 0; set < uvSets.Length; set++)
            attributes[$"TEXCOORD_{set}"] = file.AddAttribute(Each(corner => Flipped(At(mesh, uvSets[set], corner))));
        if (!mesh.Colors.Values.IsEmpty)
            attributes["COLOR_0"] = file.AddAttribute(Each(corner => Saturated(At(mesh, mesh.Colors, corner))));
        return new JsonObject { ["attributes"] = attributes, ["indices"] = file.AddIndices(indices, vertices.Count) };
    }

    /// <summary>glTF has one index a corner, so a point is repeated for each set of values that it has. A corner stands for each.</summary>
    private static (List<int> Vertices, int[] Indices) Weld(TriangleMesh mesh, int[] faces, MeshValues<Vec2>[] uvSets)
    {
        List<int> vertices = [], earlier = [];
        Dictionary<int, int> latest = [];
        var indices = new int[3 * faces.Length];
        for (int place = 0; place < indices.Length; place++)
        {
            int corner = 3 * faces[place / 3] + place % 3, head = latest.GetValueOrDefault(mesh.Indices[corner], -1), vertex = head;
            for (int tries = 1; vertex >= 0 && !AreAlike(vertices[vertex], corner); tries++)
                vertex = tries < MostCompared ? earlier[vertex] : -1;
            if (vertex < 0)
            {
                latest[mesh.Indices[corner]] = vertex = vertices.Count;
                vertices.Add(corner);
                earlier.Add(head);
            }
            indices[place] = vertex;
        }
        return (vertices, indices);

        bool AreAlike(int first, int second)
        {
            bool Same<T>(MeshValues<T> values) => values.Interpolation is Interpolation.None or Interpolation.Vertex ||
                EqualityComparer<T>.Default.Equals(At(mesh, values, first), At(mesh, values, second));
            return Same(mesh.Normals) && Same(mesh.Tangents) && Same(mesh.Colors) && Array.TrueForAll(uvSets, Same);
        }
    }

    private static T At<T>(TriangleMesh mesh, MeshValues<T> values, int corner) => values.Interpolation switch
    {
        Interpolation.None => default!,
        Interpolation.Vertex => values.Values[mesh.Indices[corner]],
        Interpolation.Face => values.Values[corner / 3],
        _ => values.Values[corner],
    };

    /// <summary>glTF wants unit normals, and a patch's are zero at a collapsed edge.</summary>
    private static Vec3 UnitNormal(TriangleMesh mesh, int corner)
    {
        Vec3 Point(int place) => mesh.Points[mesh.Indices[corner - corner % 3 + place]];
        return Smoothing.Direction(At(mesh, mesh.Normals, corner)) is { LengthSquared: > 0f } normal
            ? normal
            : Smoothing.Direction(Vec3.Cross(Point(1) - Point(0), Point(2) - Point(0))).NormalizedOr(Vec3.UnitY);
    }

    private static VertexTangent UnitTangent(VertexTangent tangent) =>
        new(Smoothing.Direction(tangent.Direction).NormalizedOr(Vec3.UnitX), tangent.Sign < 0f ? -1f : 1f);

    private static Vec2 Flipped(Vec2 uv) => float.IsFinite(uv.X) && float.IsFinite(uv.Y) ? new Vec2(uv.X, 1f - uv.Y) : default;

    private static VertexColor Saturated(VertexColor value) => new(
        new Rgb(Scalar.Saturate(value.Color.R), Scalar.Saturate(value.Color.G), Scalar.Saturate(value.Color.B)),
        Scalar.Saturate(value.Alpha));
}
