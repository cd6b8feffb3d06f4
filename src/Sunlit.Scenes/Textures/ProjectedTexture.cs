using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Textures;

/// <summary>Reads its input at a UV that is made from the point, for shapes that have none.</summary>
public sealed record ProjectedTexture : Texture
{
    public ColorInput Input { get; init; } = Rgb.White;
    public Projection Projection { get; init; }
    public ProjectionSpace Space { get; init; }

    /// <summary>Places the projector: points and normals go through its inverse first.</summary>
    public Transform Placement { get; init; } = Transform.Identity;

    /// <summary>Triplanar weights are the normal's absolute components to this power, normalised.</summary>
    public float Sharpness { get; init; } = 4f;

    public override ProjectedTexture Bind(Parameters parameters)
    {
        string[] projections = ["planar", "cylindrical", "spherical", "triplanar"];
        ProjectedTexture texture = this with
        {
            Input = parameters.Input("input", Input, "What is projected."),
            Projection = (Projection)parameters.Choice("projection", (int)Projection, projections, "Along z, about z, or along all axes."),
            Space = (ProjectionSpace)parameters.Choice("space", (int)Space, ["object", "world"], "Where the projector stands."),
            Placement = parameters.Matrix("transform", Placement, "Moves, turns and scales the projector."),
            Sharpness = parameters.Number("sharpness", Sharpness, "More narrows the triplanar blend.", new(0, 64)),
        };
        if (!texture.Placement.TryInvert(out _))
            parameters.Refuse("transform", "the transform is singular");
        return texture;
    }
}

/// <summary>How a point (x, y, z) becomes a UV.</summary>
public enum Projection
{
    /// <summary>(x, y).</summary>
    Planar,

    /// <summary>Longitude about z, and (z + 1)/2, as on the cylinder.</summary>
    Cylindrical,

    /// <summary>Longitude and colatitude, as on the sphere.</summary>
    Spherical,

    /// <summary>(y, z), (x, z) and (x, y), blended by the normal.</summary>
    Triplanar,
}

public enum ProjectionSpace
{
    /// <summary>The texture moves with the instance.</summary>
    Local,

    World,
}
