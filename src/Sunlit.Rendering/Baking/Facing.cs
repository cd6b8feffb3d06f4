using System.Collections.Immutable;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Baking;

/// <summary>Sunflow's teapot faces inwards. No picture shows that, but its lightmap would be of the inside.</summary>
internal static class Facing
{
    // The faces of a closed surface, as vectors, add up to nothing. The teapot's open bottom leaves a sixth; a dome's, half.
    private const double MostOpenness = 0.25;

    /// <summary>Turns a mesh that is closed, or nearly, to face out. Any other is given back as it is.</summary>
    public static TriangleMesh Outwards(TriangleMesh mesh)
    {
        Vec3 centre = Bounds.Of(mesh.Points.AsSpan()).Center, opening = Vec3.Zero;
        double area = 0, volume = 0;
        for (int corner = 0; corner < mesh.Indices.Length; corner += 3)
        {
            Vec3 first = mesh.Points[mesh.Indices[corner]];
            Vec3 face = Vec3.Cross(mesh.Points[mesh.Indices[corner + 1]] - first, mesh.Points[mesh.Indices[corner + 2]] - first);
            opening += face;
            area += face.Length;
            volume += Vec3.Dot(face, first - centre);
        }
        if (volume >= 0 || opening.Length > MostOpenness * area)
            return mesh;
        return mesh with
        {
            Indices = Rewound(mesh.Indices),
            Normals = Rewound(mesh.Normals with { Values = [.. mesh.Normals.Values.Select(normal => -normal)] }),
            Uvs = Rewound(mesh.Uvs),
        };
    }

    private static MeshValues<T> Rewound<T>(MeshValues<T> values) =>
        values.Interpolation == Interpolation.FaceVarying ? values with { Values = Rewound(values.Values) } : values;

    private static ImmutableArray<T> Rewound<T>(ImmutableArray<T> corners) =>
        [.. corners.Select((_, corner) => corners[corner + 2 - 2 * (corner % 3)])];
}
