using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>The last stage: adds a finished path to its pixel.</summary>
internal static class Accumulation
{
    [MethodImpl(Inline.Always)]
    public static Rgb Clamped(Rgb indirect, float clamp) => indirect.Largest > clamp ? indirect * (clamp / indirect.Largest) : indirect;

    /// <summary>Drops the light that a probe does not measure. Caustics are indirect light like any other here.</summary>
    [MethodImpl(Inline.Always)]
    public static void Keep(LightSources measure, ref PathResult path)
    {
        if (measure != LightSources.None && (measure & LightSources.Direct) == 0)
            path.Direct = Rgb.Black;
        if (measure != LightSources.None && (measure & LightSources.Indirect) == 0)
            path.Indirect = Rgb.Black;
    }

    /// <summary>A path by itself, for a caller that has no pixels.</summary>
    [MethodImpl(Inline.Always)]
    public static SampleResult AsSample(in PathResult path, float clamp) =>
        new() { Color = path.Emission + path.Background + path.Direct + Clamped(path.Indirect, clamp), Alpha = 1f - path.Uncovered };

    [MethodImpl(Inline.Always)]
    public static void Add(in PhysicalData data, in PathResult path, ref PixelSums sums)
    {
        Rgb indirect = Clamped(path.Indirect, data.Clamp);
        Rgb color = path.Emission + path.Background + path.Direct + indirect;
        if (path.Caught > 0f)
        {
            Catch(path, indirect, ref sums);
            color = path.Emission;
        }
        else if (data.Has(PathOptions.SplitsLight))
        {
            Split(path, indirect, ref sums);
        }

        sums.Color += color;
        sums.Alpha += 1f - path.Uncovered;
        sums.Squares += color * color;
        if ((sums.Count++ & PixelSums.Run) != 0)
            sums.Half += color;

        if (data.Has(PathOptions.Guides))
        {
            sums.Albedo += path.Albedo;
            sums.Normal += path.Normal;
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Catch(in PathResult path, Rgb indirect, ref PixelSums sums)
    {
        sums.Caught += path.Caught;
        sums.Behind += path.Background;
        sums.Lit += path.Direct + indirect;
        sums.Unshadowed += path.Unshadowed;
        sums.IndirectSquares += indirect.Mean * indirect.Mean;
        sums.Emission += path.Emission;
    }

    [MethodImpl(Inline.Never)]
    private static void Split(in PathResult path, Rgb indirect, ref PixelSums sums)
    {
        bool through = path.DiffuseShare.R < 0f;
        Rgb diffuse = through ? path.DirectDiffuse : path.DirectDiffuse + indirect * path.DiffuseShare;
        Rgb transmitted = through ? path.DirectTransmitted + indirect : path.DirectTransmitted;
        sums.Diffuse += diffuse;
        sums.Transmission += transmitted;
        sums.Specular += path.Direct + indirect - diffuse - transmitted;
        sums.Emission += path.Emission;
        sums.Background += path.Background;
    }
}
