using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tessellation;

/// <summary>Turns shapes into meshes.</summary>
internal static class Tessellator
{
    /// <summary>Gives the triangle or quad mesh of a shape that is drawn as one, and any other shape unchanged.</summary>
    public static Shape Tessellate(Shape shape)
    {
        Shape? mesh = shape switch
        {
            FileMesh file => file.Mesh,
            ShapeGenerator generator => Tessellate(generator.Generate()),
            PatchShape patches => PatchTessellation.Build(patches),
            CubeGrid grid => CubeTessellation.Build(grid),
            MengerSponge sponge => CubeTessellation.Build(sponge),
            Tube tube => TubeTessellation.Build(tube),
            Cone cone => RoundTessellation.Build(cone),
            Disc disc => RoundTessellation.Build(disc),
            _ => null,
        };
        return mesh is null ? shape : mesh with { Name = shape.Name, Location = shape.Location };
    }

    /// <summary>At least how many triangles it is drawn with, without making them. A quad counts as one.</summary>
    public static long CountTriangles(Shape shape) => shape switch
    {
        FileMesh file => file.Mesh.FaceCount,
        PolygonMesh mesh => mesh.FaceCount,
        PatchShape patches => (patches.Quads ? 1L : 2L) * patches.PatchCount * patches.Subdivisions * patches.Subdivisions,
        CubeGrid grid => CubeTessellation.CountTriangles(grid),
        MengerSponge sponge => (long)(4 * Math.Pow(20, sponge.Depth) + 8 * Math.Pow(8, sponge.Depth)),
        Tube tube => 2L * (tube.Points.Length - 1) * tube.Sides * (tube.Curve == TubeCurve.Polyline ? 1 : tube.Subdivisions),
        _ => 0,
    };
}
