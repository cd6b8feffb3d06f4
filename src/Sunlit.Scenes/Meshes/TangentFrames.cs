using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Scenes.Meshes;

/// <summary>
/// The tangents against which normal maps are baked (Mikkelsen 2008, "MikkTSpace"): at each point, the mean of its faces' directions of
/// rising u, laid flat against the normal and weighted by the corner's angle. Faces whose UVs are mirrored are kept apart from the rest.
/// </summary>
internal static class TangentFrames
{
    /// <param name="mesh">Its values must belong to points. A point on a mirror's seam becomes two.</param>
    public static TriangleMesh Add(TriangleMesh mesh, TangentUvs followed)
    {
        int uvSet = followed.Set;
        if ((uvSet == 0 ? mesh.Uvs : mesh.SecondUvs).Values.IsEmpty)
            return mesh;
        mesh = mesh.Normals.Values.IsEmpty ? mesh.Faceted() : mesh;
        ReadOnlySpan<Vec3> points = mesh.Points.AsSpan(), normals = mesh.Normals.Values.AsSpan();
        ReadOnlySpan<Vec2> uvs = (uvSet == 0 ? mesh.Uvs : mesh.SecondUvs).Values.AsSpan();
        int[] twins = Twins(points, normals, uvs, mesh.FaceCount), slots = [.. mesh.Indices];

        // A point has two slots: the even one for plain faces, and the odd one for mirrored ones.
        var sums = new Vec3[2 * points.Length];
        for (int first = 0; first < slots.Length; first += 3)
        {
            ReadOnlySpan<int> face = mesh.Indices.AsSpan(first, 3);
            Vec2 toSecond = followed.Turn(uvs[face[1]] - uvs[face[0]]), toThird = followed.Turn(uvs[face[2]] - uvs[face[0]]);
            float area = Vec2.Cross(toSecond, toThird);
            Vec3 alongU = ((points[face[1]] - points[face[0]]) * toThird.Y - (points[face[2]] - points[face[0]]) * toSecond.Y)
                * (area < 0f ? -1f : area > 0f ? 1f : 0f);
            for (int corner = 0; corner < 3; corner++)
            {
                int point = face[corner], side = area < 0f ? 1 : 0;
                Vec3 normal = normals[point];
                Vec3 ahead = Flat(points[face[(corner + 1) % 3]] - points[point], normal);
                Vec3 behind = Flat(points[face[(corner + 2) % 3]] - points[point], normal);
                sums[2 * twins[point] + side] += Flat(alongU, normal) * MathF.Acos(Math.Clamp(Vec3.Dot(ahead, behind), -1f, 1f));
                slots[first + corner] = 2 * point + side;
            }
        }

        var places = new int[sums.Length];
        List<int> sources = [];
        List<VertexTangent> tangents = [];
        foreach (ref int slot in slots.AsSpan())
        {
            if (places[slot] == 0)
            {
                int point = slot / 2, side = slot % 2;
                Vec3 any = Frame.About(normals[point].NormalizedOr(Vec3.UnitZ), Vec3.UnitY).U;
                tangents.Add(new VertexTangent(sums[2 * twins[point] + side].NormalizedOr(any), 1f - 2f * side));
                sources.Add(point);
                places[slot] = sources.Count;
            }
            slot = places[slot] - 1;
        }
        return mesh.Gathered([.. sources], slots) with { Tangents = VertexMeshes.ByVertex(tangents.ToArray()) };
    }

    private static Vec3 Flat(Vec3 vector, Vec3 normal) => Smoothing.Direction(vector - normal * Vec3.Dot(normal, vector));

    /// <summary>For each point, the first that is equal to it. A mesh with few points for its faces has been welded already.</summary>
    private static int[] Twins(ReadOnlySpan<Vec3> points, ReadOnlySpan<Vec3> normals, ReadOnlySpan<Vec2> uvs, int faces)
    {
        var twins = new int[points.Length];
        Dictionary<Vertex, int>? firsts = points.Length > 1.5 * faces ? [] : null;
        for (int point = 0; point < twins.Length; point++)
        {
            Vertex? vertex = firsts is null ? null : new Vertex(points[point], normals[point], uvs[point]);
            twins[point] = vertex is null || firsts!.TryAdd(vertex, point) ? point : firsts[vertex];
        }
        return twins;
    }

    private sealed record Vertex(Vec3 Point, Vec3 Normal, Vec2 Uv);
}

/// <summary>The UVs by which a map is read. Its red points along its own rows, so tangents turn and mirror with it.</summary>
internal sealed record TangentUvs(int Set, Vec2 AlongU, Vec2 AlongV)
{
    /// <summary>Maps that differ only in size give equal ones, so that their meshes can be shared.</summary>
    public static TangentUvs Of(SampledTexture? map)
    {
        float size = map is null ? 0f : float.Hypot(map.AlongU.X, map.AlongU.Y);
        return map is not null && size is > 0f and < float.MaxValue
            ? new(map.UvSet, new(map.AlongU.X / size, map.AlongU.Y / size), new(map.AlongV.X / size, map.AlongV.Y / size))
            : new(map?.UvSet ?? 0, new(1f, 0f), new(0f, 1f));
    }

    public Vec2 Turn(Vec2 step) => AlongU * step.X + AlongV * step.Y;
}
