using Sunlit.Scenes.Cameras;

namespace Sunlit.Rendering.Plugins;

/// <summary>A lens of your own.</summary>
public abstract record CustomLens : Lens
{
    /// <summary>Called for every sample, from several threads at once. Null leaves the sample black and transparent.</summary>
    /// <param name="film">The place in the picture, from (0, 0) at the bottom left to (1, 1) at the top right.</param>
    /// <param name="aspect">The picture's width over its height.</param>
    /// <param name="aperture">Two numbers in [0, 1), evenly spread over a pixel's samples, for depth of field.</param>
    public abstract LensRay? Aim(Vec2 film, float aspect, Vec2 aperture);
}

/// <summary>A ray in camera space, where the camera looks down −z with y up. The direction may have any length.</summary>
public readonly record struct LensRay(Vec3 Origin, Vec3 Direction);
