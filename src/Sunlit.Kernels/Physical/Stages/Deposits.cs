using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>Hands what paths find to their results. Light that is not finite is dropped here, so that no pixel is lost to it.</summary>
internal static class Deposits<TWave, TLane> where TWave : struct, IWave<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>Light that a path's own ray found.</summary>
    /// <param name="isSky">Whether it is the background, if the camera sees it.</param>
    [MethodImpl(Inline.Never)]
    public static void Found(TWave wave, in TLane mask, ref PathState<TLane> state, ref RgbLanes<TLane> light, bool isSky)
    {
        int lanes = Sound(mask, light);
        for (int lane = 0; lanes != 0; lane++, lanes >>= 1)
        {
            if ((lanes & 1) == 0)
                continue;

            ref PathResult result = ref wave.Result(state.Slot.Get(lane));
            float scatterings = TLane.At(ref state.Scatterings, lane);
            if (scatterings > 1f)
                result.Indirect += light.Get(lane);
            else if (scatterings > 0f)
                AddDirect(wave, ref result, light.Get(lane), result.DiffuseShare);
            else if (isSky)
                result.Background += light.Get(lane);
            else
                result.Emission += light.Get(lane);
        }
    }

    /// <summary>The light of shadow rays that got through.</summary>
    [MethodImpl(Inline.Never)]
    public static void Connected(TWave wave, in TLane mask, ref PathState<TLane> state)
    {
        int lanes = Sound(mask, state.Weight);
        for (int lane = 0; lanes != 0; lane++, lanes >>= 1)
        {
            if ((lanes & 1) == 0)
                continue;

            ref PathResult result = ref wave.Result(state.Slot.Get(lane));
            if (TLane.At(ref state.Scatterings, lane) > 0f)
            {
                result.Indirect += state.Weight.Get(lane);
                continue;
            }

            Vec3 share = state.Normal.Get(lane);
            AddDirect(wave, ref result, state.Weight.Get(lane), new Rgb(share.X, share.Y, share.Z));
        }
    }

    [MethodImpl(Inline.Never)]
    public static void Uncover(TWave wave, in TLane mask, PathState<TLane> state)
    {
        int lanes = TLane.Bits(mask);
        for (int lane = 0; lanes != 0; lane++, lanes >>= 1)
        {
            if ((lanes & 1) != 0)
                wave.Result(state.Slot.Get(lane)).Uncovered = Scalar.Min(state.Weight.Get(lane).Mean, 1f);
        }
    }

    [MethodImpl(Inline.Never)]
    public static void Guides(TWave wave, in TLane mask, ref PathState<TLane> state, RgbLanes<TLane> albedo, Vec3Lanes<TLane> normal)
    {
        int lanes = TLane.Bits(mask & (albedo.Sum() < Scalar.Unlimited));
        albedo = new(TLane.Min(albedo.R, 1f), TLane.Min(albedo.G, 1f), TLane.Min(albedo.B, 1f));
        for (int lane = 0; lanes != 0; lane++, lanes >>= 1)
        {
            if ((lanes & 1) == 0)
                continue;

            ref PathResult result = ref wave.Result(state.Slot.Get(lane));
            result.Albedo = albedo.Get(lane);
            result.Normal = normal.Get(lane);
        }
    }

    [MethodImpl(Inline.Never)]
    public static void DiffuseShare(TWave wave, in TLane mask, ref PathState<TLane> state, RgbLanes<TLane> share)
    {
        int lanes = TLane.Bits(mask);
        for (int lane = 0; lanes != 0; lane++, lanes >>= 1)
        {
            if ((lanes & 1) != 0)
                wave.Result(state.Slot.Get(lane)).DiffuseShare = share.Get(lane);
        }
    }

    [MethodImpl(Inline.Never)]
    public static void Unshadowed(TWave wave, in TLane mask, ref PathState<TLane> state, RgbLanes<TLane> light)
    {
        int lanes = TLane.Bits(mask), sound = Sound(mask, light);
        for (int lane = 0; lanes != 0; lane++, lanes >>= 1, sound >>= 1)
        {
            if ((lanes & 1) == 0)
                continue;

            ref PathResult result = ref wave.Result(state.Slot.Get(lane));
            result.Caught = state.Weight.Get(lane).Mean;
            if ((sound & 1) != 0)
                result.Unshadowed += light.Get(lane);
        }
    }

    [MethodImpl(Inline.Always)]
    private static int Sound(TLane mask, in RgbLanes<TLane> light)
    {
        TLane sum = light.Sum();
        return TLane.Bits(mask & (sum > 0f) & (sum < Scalar.Unlimited));
    }

    [MethodImpl(Inline.Always)]
    private static void AddDirect(TWave wave, ref PathResult result, Rgb light, in Rgb diffuseShare)
    {
        result.Direct += light;
        if (!wave.Data.Has(PathOptions.SplitsLight))
            return;

        if (diffuseShare.R < 0f)
            result.DirectTransmitted += light;
        else
            result.DirectDiffuse += light * diffuseShare;
    }
}
