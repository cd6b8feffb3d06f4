using Sunlit.Kernels.Physical.Lights;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>The stage for paths that hit nothing.</summary>
internal static class Escape<TWave, TLane> where TWave : struct, IWave<TLane> where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Finish(TWave wave, bool isFirst, ref PathLanes<TLane> paths)
    {
        TLane alive = paths.Limit > 0f;
        Radiance(wave, isFirst, paths, out RgbLanes<TLane> light);
        light *= paths.State.Weight;
        Deposits<TWave, TLane>.Found(wave, alive, ref paths.State, ref light, isSky: true);
        if (isFirst && wave.Data.Has(PathOptions.Transparent))
            Deposits<TWave, TLane>.Uncover(wave, alive, paths.State);
        if (wave.Data.Has(PathOptions.Guides))
            Deposits<TWave, TLane>.Guides(wave, alive & paths.State.Flags.Has(PathFlags.WantsGuides), ref paths.State, light, default);
    }

    /// <summary>What the paths see, less the share that light samples bring.</summary>
    [MethodImpl(Inline.Never)]
    public static void Radiance(TWave wave, bool isFirst, in PathLanes<TLane> paths, out RgbLanes<TLane> radiance)
    {
        radiance = isFirst ? wave.Data.Background : Rgb.Black;
        if (!Features.Has(Feature.Sky) || wave.Data.Sky.Texels.Length == 0 || (isFirst && wave.Data.Has(PathOptions.HidesSky)))
            return;

        SkyLighting<TWave, TLane>.Find(wave, paths.Direction, out SkyLighting<TWave, TLane>.Place place);
        SkyLighting<TWave, TLane>.Radiance(wave, place, out radiance);
        if (Features.Has(Parts.Occlusion))
            radiance *= PathState<TLane>.OpenSky(paths.State.Flags);
        if (wave.Data.Sky.Winners.Length == 0 || !TLane.Any(paths.State.Density > 0f))
            return;

        SkyLighting<TWave, TLane>.Classify(paths.State.Normal, out WordLanes<TLane> kind);
        SkyLighting<TWave, TLane>.Density(wave, kind, place, out TLane density);
        radiance *= Balance<TLane>.OfMaterial(wave.Data.Options, paths.State.Density, density);
    }
}

/// <summary>Shares a light between the two ways of finding it, by Veach's power heuristic.</summary>
internal static class Balance<TLane> where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Always)]
    public static TLane OfMaterial(PathOptions options, TLane material, TLane light)
    {
        if ((options & PathOptions.OnlyMaterialSamples) != 0)
            return 1f;

        TLane ratio = (options & PathOptions.OnlyLightSamples) != 0 ? light * 1e30f : light / material;
        return TLane.Select(material > 0f, 1f / TLane.MultiplyAdd(ratio, ratio, 1f), 1f);
    }

    [MethodImpl(Inline.Always)]
    public static TLane OfLight(PathOptions options, TLane material, TLane light)
    {
        if ((options & PathOptions.OnlyLightSamples) != 0)
            return 1f;

        TLane ratio = material / TLane.Max(light, 1e-30f);
        return (options & PathOptions.OnlyMaterialSamples) != 0 ? 0f : 1f / TLane.MultiplyAdd(ratio, ratio, 1f);
    }
}
