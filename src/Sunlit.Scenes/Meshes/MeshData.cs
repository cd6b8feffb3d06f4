using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Meshes;

/// <summary>A triangle mesh as a file gives it. Its indices are in range and its numbers are finite.</summary>
internal sealed record MeshData(Vec3[] Points, int[] Triangles)
{
    public Vec3[]? Normals { get; init; }

    /// <summary>Whether there are three normals a face, rather than one a point.</summary>
    public bool NormalsPerCorner { get; init; }

    /// <summary>Texture coordinates, with v = 0 at an image's bottom row.</summary>
    public Vec2[]? Uvs { get; init; }

    public bool UvsPerCorner { get; init; }

    /// <summary>A lightmap's layout, with one for each point.</summary>
    public Vec2[]? SecondUvs { get; init; }

    /// <summary>A linear colour for each point, as scanners write, or for each face.</summary>
    public VertexColor[]? Colors { get; init; }

    public bool ColorsPerFace { get; init; }

    /// <summary>The place in the file's coordinates from which the points are measured.</summary>
    public Vec3 Origin { get; init; }

    /// <summary>Each polygon's first triangle, and then the count of all; null unless the two sides of a polygon could differ.</summary>
    public int[]? PolygonStarts { get; init; }

    /// <summary>An index into <see cref="Materials"/> for each face; null if all use the first.</summary>
    public int[]? FaceMaterials { get; init; }

    public MeshMaterial[] Materials { get; init; } = [];

    public int FaceCount => Triangles.Length / 3;

    /// <summary>The face's normal, twice as long as the face's area.</summary>
    public Vec3 FaceNormal(int face)
    {
        Vec3 first = Points[Triangles[3 * face]];
        return Vec3.Cross(Points[Triangles[3 * face + 1]] - first, Points[Triangles[3 * face + 2]] - first);
    }

    public Vec3 NormalAt(int corner) => Normals![NormalsPerCorner ? corner : Triangles[corner]];

    public Vec2 UvAt(int corner) => Uvs![UvsPerCorner ? corner : Triangles[corner]];

    /// <summary>The mesh with area-weighted normals at its points, unless it has normals of its own.</summary>
    public MeshData Smoothed() => Normals is null ? this with { Normals = Smoothing.ByPoint(this), NormalsPerCorner = false } : this;

    /// <summary>Refuses a count that is negative or past the limit.</summary>
    public static int Checked(long count, string things, SourceLocation location) => count switch
    {
        < 0 => throw new SceneException($"the number of {things} is negative", location),
        > Limits.Elements => throw new SceneException($"{count} {things} are more than the limit of {Limits.Elements}", location),
        _ => (int)count,
    };

    /// <summary>The mesh whose faces take the points three at a time.</summary>
    public static MeshData Unshared(Vec3[] points)
    {
        var triangles = new int[points.Length];
        for (int corner = 0; corner < triangles.Length; corner++)
            triangles[corner] = corner;
        return new MeshData(points, triangles);
    }
}
