namespace Sunlit.Scenes.Shaders;

/// <summary>What gives the second shader's share in a <see cref="MixShader"/>.</summary>
public enum MixMode
{
    /// <summary>The luminance of a number or a texture, clamped to 0…1.</summary>
    Amount,

    /// <summary>The world-space point along an axis, from 0 at the low height to 1 at the high one.</summary>
    Height,

    /// <summary>The Fresnel reflectance at the angle of view.</summary>
    Fresnel,
}
