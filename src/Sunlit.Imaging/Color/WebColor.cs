using System.Numerics;
using SixLabors.ImageSharp.PixelFormats;

namespace Sunlit.Imaging.Color;

internal static class WebColor
{
    /// <summary>Reads a CSS name, or sRGB in hexadecimal, as linear light. Null if it is neither, or not opaque.</summary>
    public static Vector3? Read(string text) =>
        SixLabors.ImageSharp.Color.TryParse(text, out SixLabors.ImageSharp.Color color) && color.ToPixel<Rgba32>() is { A: 255 } levels
            ? new Vector3(Srgb.Decode(levels.R / 255f), Srgb.Decode(levels.G / 255f), Srgb.Decode(levels.B / 255f))
            : null;
}
