namespace Sunlit.Scenes.Textures;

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
