using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Classic.Lights;

/// <summary>
/// Lights Phong surfaces from a smooth sky. A narrow highlight catches few of the sky's samples, and sparkles. So such a
/// highlight is sampled along its own lobe instead, and the sky's samples light only the diffuse part.
/// </summary>
internal static class SkyHighlights<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    // A lobe takes one sample for every 2³ of the sky's.
    private const int Thinning = 3;

    /// <summary>A dome with a Color is the sky that is seen, cut off at that level, and can be read in any direction.</summary>
    [MethodImpl(Inline.Always)]
    public static bool Suits(in SceneData scene, in LightData light, in Receivers<TLane> receivers) =>
        Features.Has(LobeKind.Phong) && (receivers.Lobes & LobeKind.Phong) != 0
        && light.Is(LightKind.Dome) && light.Color.R > 0f && scene.Sky.Kind != SkyKind.Plain;

    [MethodImpl(Inline.Never)]
    public static void Sample(
        TDevice device, in LightData dome, int doublings, uint salt, ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        TLane lobe = receivers.Lobe;
        LobeKind lobes = receivers.Lobes;
        RgbLanes<TLane> diffuse = receivers.Diffuse;
        TLane isNarrow = receivers.With(LobeKind.Phong) & (receivers.SharpnessX > 0.5f * (1 << doublings));
        receivers.Lobe = TLane.Select(isNarrow, 0f, lobe);
        receivers.Lobes = TLane.Any(receivers.Lobe > 0f) ? lobes : LobeKind.None;
        DomeLight<TDevice, TLane>.Sample(device, dome, doublings, salt, ref receivers, ref light);
        if (TLane.Any(isNarrow))
        {
            // The lobe and its density cancel, which leaves what a diffuse surface of this colour would do.
            receivers.Lobes = LobeKind.None;
            receivers.Diffuse = receivers.Specular * (Scalar.TwoPi / (receivers.SharpnessX + 1f));
            int fewer = doublings > Thinning ? doublings - Thinning : 0;
            SampleLobes(device, fewer, salt, isNarrow, dome.Color.R, ref receivers, ref light);
        }
        receivers.Lobe = lobe;
        receivers.Lobes = lobes;
        receivers.Diffuse = diffuse;
    }

    [MethodImpl(Inline.Never)]
    private static void SampleLobes(
        TDevice device, int doublings, uint salt, TLane chosen, float ceiling,
        ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        FrameLanes<TLane>.About(receivers.Axis, out FrameLanes<TLane> frame);
        var strata = new Strata<TLane>(receivers.OffsetX, receivers.OffsetY, doublings, salt + 0x5EC5u);
        light.Weight = TLane.Select(chosen, SampleCount.Weight(doublings), 0f);
        for (int sample = 0; sample < 1 << doublings; sample++)
        {
            NetPoint point = device.At(device.Data.Net, Hammersley.Slot(doublings, sample));
            TLane cosine = TLane.Min(TLane.Exp2(TLane.Log2(1f - strata.Y(point)) / (receivers.SharpnessX + 1f)), 1f);
            frame.Direction(strata.X(point), TLane.Sqrt(1f - cosine * cosine), cosine, out light.Rays.Direction);
            ReadSky(device, ceiling, ref light);
            Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref light);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void ReadSky(TDevice device, float ceiling, ref Illumination<TLane> light)
    {
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            if (TLane.At(ref light.Weight, lane) <= 0f)
                continue;
            Rgb color = Sky.Radiance(device, device.Data.Sky, light.Rays.Direction.Get(lane));
            light.Emitters.Color.Set(lane, Sky.CutOff(color, ceiling));
        }
    }
}
