using System.Numerics;
using Sunlit.Imaging;

namespace Sunlit.Rendering.Denoising.Windows;

/// <summary>A part of a picture with what guides a denoiser. Each array has a value for each pixel of the area, top row first.</summary>
internal sealed record NoisyWindow(PixelRect Area, Vector4[] Color, Vector4[] Albedo, Vector4[] Normal)
{
    /// <summary>That of each pixel's mean, as if its paths were independent. Null if the engine keeps none.</summary>
    public Vector4[]? Variance { get; init; }

    /// <summary>The picture that half of the paths give; it comes with <see cref="Variance"/>.</summary>
    public Vector4[]? Half { get; init; }

    /// <summary>For a bake: each texel's place in the scene, with 1 in W; or zero if it has none.</summary>
    public Vector4[]? Position { get; init; }

    /// <summary>What brings the light to about the range of a display.</summary>
    public float Gain { get; init; } = 1;
}

/// <summary>Cleans a picture a tile at a time. It is called from several threads at once.</summary>
internal interface IDenoiser : IDisposable
{
    /// <summary>The side of a tile that is large enough for its margin to cost little.</summary>
    int TileSide { get; }

    /// <summary>It then takes one tile at a time.</summary>
    bool HasOwnThreads { get; }

    /// <summary>A number of pixels to which the time that a tile takes is about proportional.</summary>
    long EffortOf(PixelRect tile, PixelRect window);

    /// <summary>The pixels that a tile's result depends on, not cut to the picture.</summary>
    PixelRect WindowOf(PixelRect tile);

    /// <param name="window">As much of the tile's window as lies in the picture.</param>
    /// <returns>The tile's pixels.</returns>
    Vector3[] Denoise(NoisyWindow window, PixelRect tile);
}
