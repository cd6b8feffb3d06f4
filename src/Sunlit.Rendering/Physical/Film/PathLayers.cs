using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Rendering.Physical.Film;

internal delegate Vector4 PixelReader(in PixelSums sums);

/// <summary>The layers that come from the picture's own paths.</summary>
internal static class PathLayers
{
    /// <summary>Whether it is one of the parts that add up to the picture, which only this engine can give.</summary>
    public static bool IsLightPath(PictureLayer layer) => Part(layer) is not null;

    public static PathOptions Needs(IEnumerable<PictureLayer> layers)
    {
        PathOptions options = PathOptions.None;
        foreach (PictureLayer layer in layers)
            options |= IsLightPath(layer) ? PathOptions.SplitsLight : Guide(layer) is not null ? PathOptions.Guides : 0;
        return options;
    }

    /// <summary>Null for a layer that is made from first hits.</summary>
    public static PixelReader? ReaderOf(PictureLayer layer) => Part(layer) ?? Guide(layer)
        ?? (layer == PictureLayer.Variance ? PixelValues.Variance : layer == PictureLayer.HalfOfPaths ? PixelValues.Half : null);

    private static PixelReader? Part(PictureLayer layer) =>
        layer == PictureLayer.Diffuse ? (in sums) => PixelValues.Mean(sums, sums.Diffuse)
        : layer == PictureLayer.Specular ? (in sums) => PixelValues.Mean(sums, sums.Specular)
        : layer == PictureLayer.Transmission ? (in sums) => PixelValues.Mean(sums, sums.Transmission)
        : layer == PictureLayer.Emission ? (in sums) => PixelValues.Mean(sums, sums.Emission)
        : layer == PictureLayer.Background ? (in sums) => PixelValues.Mean(sums, sums.Background + sums.Behind * PixelValues.Light(sums))
        : null;

    private static PixelReader? Guide(PictureLayer layer) =>
        layer == PictureLayer.Albedo ? (in sums) => PixelValues.Mean(sums, sums.Albedo)
        : layer == PictureLayer.Normal ? (in sums) => PixelValues.Mean(sums, new Rgb(sums.Normal.X, sums.Normal.Y, sums.Normal.Z))
        : null;
}
