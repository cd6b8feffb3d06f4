namespace Sunlit.Lighting.Baking;

/// <summary>What a baked map holds.</summary>
public enum BakePass
{
    /// <summary>The surface as it is rendered.</summary>
    Combined,

    /// <summary>What a white diffuse surface would show there: the irradiance over π.</summary>
    Lighting,

    /// <summary>The part of the lighting that comes straight from lights and skies.</summary>
    Direct,

    /// <summary>The rest of it: the GI engine's light, and caustics.</summary>
    Indirect,

    /// <summary>The cosine-weighted share of directions that are open.</summary>
    Occlusion,

    /// <summary>The shading normal in world space, as (n + 1)/2.</summary>
    Normal,

    /// <summary>Where the light comes from on average, in world space, as (d + 1)/2. It lets a normal map shade the lighting.</summary>
    Direction,
}
