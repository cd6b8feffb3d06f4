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

    /// <summary>
    /// Gives triangles that follow a shape and carry its own UVs, if it has any; null for a shape with no such form.
    /// They cut slightly inside a curved shape, so rays that leave them must be traced against them, and not against the shape.
    /// </summary>
    public static TriangleMesh? ForBaking(Shape shape)
    {
        TriangleMesh? mesh = Tessellate(shape) switch
        {
            TriangleMesh triangles => triangles,
            QuadMesh quads => QuadTessellation.Build(quads),
            Sphere => RoundTessellation.Sphere(),
            Cylinder => RoundTessellation.Cylinder(),
            Torus torus => RoundTessellation.Build(torus),
            Box box => CubeTessellation.Build(box),
            _ => null,
        };
        return mesh is null ? null : mesh with { Name = shape.Name, Location = shape.Location };
    }
}
