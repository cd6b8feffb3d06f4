namespace Sunlit.Scenes.Meshes;

/// <summary>Makes shading normals for a mesh that has none.</summary>
internal static class Smoothing
{
    /// <summary>Past this many faces at one point, comparing each with each would take too long, and they stay flat.</summary>
    private const int MostFacesAtPoint = 1024;

    /// <summary>Sunflow's smoothing: a normal a point, weighted by area, with no crease angle and no welding.</summary>
    public static Vec3[] ByPoint(MeshData mesh)
    {
        var normals = new Vec3[mesh.Points.Length];
        for (int face = 0; face < mesh.FaceCount; face++)
        {
            Vec3 normal = mesh.FaceNormal(face);
            for (int corner = 3 * face; corner < 3 * face + 3; corner++)
                normals[mesh.Triangles[corner]] += normal;
        }
        for (int point = 0; point < normals.Length; point++)
            normals[point] = Direction(normals[point]);
        return normals;
    }

    /// <summary>A normal a corner, from those faces at the same position that turn by less than the crease angle.</summary>
    public static Vec3[] ByCorner(MeshData mesh, float creaseDegrees)
    {
        int[] welded = Welding.Exact(mesh.Points, out int count);
        int[] triangles = mesh.Triangles;
        var ends = new int[count + 1];
        foreach (int point in triangles)
            ends[welded[point] + 1]++;
        for (int point = 0; point < count; point++)
            ends[point + 1] += ends[point];
        var corners = new int[triangles.Length];
        for (int corner = 0; corner < triangles.Length; corner++)
            corners[ends[welded[triangles[corner]]]++] = corner;

        var directions = new Vec3[mesh.FaceCount];
        var weights = new Vec3[mesh.FaceCount];
        for (int face = 0; face < directions.Length; face++)
        {
            weights[face] = mesh.FaceNormal(face);
            directions[face] = Direction(weights[face]);
        }

        float leastCosine = MathF.Cos(Scalar.Radians(creaseDegrees));
        var normals = new Vec3[triangles.Length];
        for (int point = 0; point < count; point++)
        {
            ReadOnlySpan<int> around = corners.AsSpan()[(point == 0 ? 0 : ends[point - 1])..ends[point]];
            foreach (int corner in around)
            {
                Vec3 own = directions[corner / 3], sum = weights[corner / 3];
                foreach (int other in around.Length <= MostFacesAtPoint ? around : [])
                {
                    if (other != corner && Vec3.Dot(own, directions[other / 3]) >= leastCosine)
                        sum += weights[other / 3];
                }
                normals[corner] = Direction(sum);
            }
        }
        return normals;
    }

    /// <summary>Normalises a vector however short it is: the faces of a small model have areas whose squares underflow.</summary>
    public static Vec3 Direction(Vec3 vector)
    {
        float largest = vector.LargestMagnitude;
        return new Vec3(vector.X / largest, vector.Y / largest, vector.Z / largest).Normalized();
    }
}
