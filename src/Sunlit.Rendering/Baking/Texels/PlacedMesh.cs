using System.Runtime.CompilerServices;
using Sunlit.Scenes.Meshes;

namespace Sunlit.Rendering.Baking.Texels;

/// <summary>A mesh in world space, and the side from which it is baked.</summary>
internal sealed class PlacedMesh
{
    private readonly Vec3[] _points;
    private readonly int[] _triangles;
    private readonly Vec3[]? _normals;
    private readonly bool _normalsPerCorner;
    private readonly Vec3[] _faceNormals;
    private readonly Vec3? _eye;

    /// <param name="eye">Where it is seen from. Null looks straight down each normal.</param>
    public PlacedMesh(MeshData mesh, Transform toWorld, Vec3? eye)
    {
        toWorld.TryInvert(out Transform toObject);
        (_triangles, _normalsPerCorner, _eye) = (mesh.Triangles, mesh.NormalsPerCorner, eye);
        _points = new Vec3[mesh.Points.Length];
        for (int point = 0; point < _points.Length; point++)
            _points[point] = toWorld.Point(mesh.Points[point]);
        _normals = mesh.Normals is null ? null : new Vec3[mesh.Normals.Length];
        for (int normal = 0; normal < _normals?.Length; normal++)
            _normals[normal] = toObject.TransposedVector(mesh.Normals![normal]);
        _faceNormals = new Vec3[mesh.FaceCount];
        for (int face = 0; face < _faceNormals.Length; face++)
            _faceNormals[face] = toObject.TransposedVector(mesh.FaceNormal(face)).NormalizedOr(Vec3.UnitZ);
    }

    [MethodImpl(Inline.Always)]
    public Vec3 PositionAt(MeshSpot spot)
    {
        Vec3 first = _points[_triangles[3 * spot.Face]];
        return first + (_points[_triangles[3 * spot.Face + 1]] - first) * spot.U + (_points[_triangles[3 * spot.Face + 2]] - first) * spot.V;
    }

    /// <summary>The direction of the ray that arrives at a spot.</summary>
    [MethodImpl(Inline.Always)]
    public Vec3 Arrival(MeshSpot spot, Vec3 position)
    {
        Vec3 flat = _faceNormals[spot.Face];
        if (_eye is { } from)
            return (position - from).NormalizedOr(-flat);
        if (_normals is null)
            return -flat;
        int corner = 3 * spot.Face;
        Vec3 smooth = NormalAt(corner) * (1f - spot.U - spot.V) + NormalAt(corner + 1) * spot.U + NormalAt(corner + 2) * spot.V;
        return -smooth.NormalizedOr(flat);
    }

    /// <summary>The normal of the face itself, on the side that is baked.</summary>
    public Vec3 Side(MeshSpot spot) =>
        Vec3.Dot(Arrival(spot, PositionAt(spot)), _faceNormals[spot.Face]) > 0f ? -_faceNormals[spot.Face] : _faceNormals[spot.Face];

    [MethodImpl(Inline.Always)]
    private Vec3 NormalAt(int corner) => _normals![_normalsPerCorner ? corner : _triangles[corner]];
}
