using System.Runtime.CompilerServices;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Rendering.Baking.Texels;

/// <summary>A point on a triangle. U and V weigh its second and third corners, as in a hit.</summary>
internal readonly record struct MeshSpot(int Face, float U, float V);

/// <summary>The targets of a map as one mesh in world space, and the side from which it is baked.</summary>
internal sealed class PlacedMesh
{
    private readonly Part[] _partOfFace;
    private readonly Vec3[] _faceNormals;
    private readonly Vec3? _eye;

    /// <param name="eye">Where it is seen from. Null looks straight down each normal.</param>
    public PlacedMesh(BakeTarget[] targets, Vec3? eye)
    {
        _eye = eye;
        _partOfFace = new Part[targets.Sum(target => target.Mesh.FaceCount)];
        _faceNormals = new Vec3[_partOfFace.Length];
        int next = 0;
        foreach (BakeTarget target in targets)
        {
            (MeshData mesh, Transform toWorld) = (target.Mesh, target.Instance.Motion.First);
            toWorld.TryInvert(out Transform toObject);
            var part = new Part(target, next, new Vec3[mesh.Points.Length], mesh.Normals is null ? null : new Vec3[mesh.Normals.Length]);
            for (int point = 0; point < part.Points.Length; point++)
                part.Points[point] = toWorld.Point(mesh.Points[point]);
            for (int normal = 0; normal < part.Normals?.Length; normal++)
                part.Normals[normal] = toObject.TransposedVector(mesh.Normals![normal]);
            for (int face = 0; face < mesh.FaceCount; face++, next++)
                (_partOfFace[next], _faceNormals[next]) = (part, toObject.TransposedVector(mesh.FaceNormal(face)).NormalizedOr(Vec3.UnitZ));
        }
    }

    /// <summary>Whose face it is, and its number there.</summary>
    [MethodImpl(Inline.Always)]
    public (BakeTarget Target, int Face) OwnerOf(int face) => (_partOfFace[face].Target, face - _partOfFace[face].FirstFace);

    [MethodImpl(Inline.Always)]
    public Vec3 PointAt(int corner) => _partOfFace[corner / 3].PointAt(corner);

    [MethodImpl(Inline.Always)]
    public Vec3 PositionAt(MeshSpot spot)
    {
        Part part = _partOfFace[spot.Face];
        Vec3 first = part.PointAt(3 * spot.Face);
        return first + (part.PointAt(3 * spot.Face + 1) - first) * spot.U + (part.PointAt(3 * spot.Face + 2) - first) * spot.V;
    }

    /// <summary>The direction of the ray that arrives at a spot.</summary>
    [MethodImpl(Inline.Always)]
    public Vec3 Arrival(MeshSpot spot, Vec3 position)
    {
        Vec3 flat = _faceNormals[spot.Face];
        if (_eye is { } from)
            return (position - from).NormalizedOr(-flat);
        Part part = _partOfFace[spot.Face];
        if (part.Normals is null)
            return -flat;
        int corner = 3 * spot.Face;
        Vec3 smooth =
            part.NormalAt(corner) * (1f - spot.U - spot.V) + part.NormalAt(corner + 1) * spot.U + part.NormalAt(corner + 2) * spot.V;
        return -smooth.NormalizedOr(flat);
    }

    /// <summary>The normal of the face itself, on the side that is baked.</summary>
    public Vec3 Side(MeshSpot spot) =>
        Vec3.Dot(Arrival(spot, PositionAt(spot)), _faceNormals[spot.Face]) > 0f ? -_faceNormals[spot.Face] : _faceNormals[spot.Face];

    private sealed record Part(BakeTarget Target, int FirstFace, Vec3[] Points, Vec3[]? Normals)
    {
        private readonly int[] _triangles = Target.Mesh.Triangles;

        [MethodImpl(Inline.Always)]
        public Vec3 PointAt(int corner) => Points[_triangles[corner - 3 * FirstFace]];

        [MethodImpl(Inline.Always)]
        public Vec3 NormalAt(int corner) =>
            Normals![Target.Mesh.NormalsPerCorner ? corner - 3 * FirstFace : _triangles[corner - 3 * FirstFace]];
    }
}
