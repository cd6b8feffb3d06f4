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
}
