using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Lights;

internal static class DirectLighting<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Gather(TDevice device, ref Receivers<TLane> receivers, ref Illumination<TLane> illumination, Effort effort)
    {
        ref readonly SceneData scene = ref device.Data;
        for (int index = 0; index < scene.LightCount; index++)
        {
            ref readonly LightData light = ref device.At(scene.Lights, index);
            int doublings = effort.DoublingsFor(light);
            if (light.Is(LightKind.Cluster))
            {
                LightCluster<TDevice, TLane>.Sample(device, light, doublings, effort, ref receivers, ref illumination);
            }
            else if (SkyHighlights<TDevice, TLane>.Suits(scene, light, receivers))
            {
                SkyHighlights<TDevice, TLane>.Sample(device, light, doublings, (uint)index, ref receivers, ref illumination);
            }
            else if (light.Is(LightKind.Dome))
            {
                DomeLight<TDevice, TLane>.Sample(device, light, doublings, (uint)index, ref receivers, ref illumination);
            }
            else if (light.Is(LightKind.LockedDome))
            {
                DomeLight<TDevice, TLane>.SampleLocked(device, light, effort, ref receivers, ref illumination);
            }
            else if (light.Is(LightKind.Plugin))
            {
                SamplePlugin(device, light.FirstMember, doublings, (uint)index, ref receivers, ref illumination);
            }
            else
            {
                SampleLight(device, light, doublings, (uint)index, ref receivers, ref illumination);
            }
        }
    }

    /// <summary>Takes 2^<paramref name="doublings"/> samples of one light, for all the lanes.</summary>
    [MethodImpl(Inline.Always)]
    public static void SampleLight(
        TDevice device, in LightData light, int doublings, uint salt, ref Receivers<TLane> receivers, ref Illumination<TLane> illumination)
    {
        illumination.Emitters.SetAll(light);
        illumination.Obstacles = device.FindObstacles(ref receivers, light, doublings);
        SampleEmitters(device, light.Kind, doublings, salt, ref receivers, ref illumination);
        illumination.Obstacles = Obstacles.All;
    }

    /// <summary>Takes 2^<paramref name="doublings"/> samples of the light that each lane holds.</summary>
    [MethodImpl(Inline.Never)]
    public static void SampleEmitters(
        TDevice device, LightKind kind, int doublings, uint salt, ref Receivers<TLane> receivers, ref Illumination<TLane> illumination)
    {
        switch (kind)
        {
            case LightKind.Point when Features.Has(LightKind.Point):
                SharpLights<TLane>.AimAtPoint(device.Geometry.Lift, ref illumination);
                break;
            case LightKind.Spot when Features.Has(LightKind.Spot):
                SharpLights<TLane>.AimAtSpot(device.Geometry.Lift, ref illumination);
                break;
            case LightKind.Beam when Features.Has(LightKind.Beam):
                SharpLights<TLane>.AimAlongBeam(ref illumination);
                break;
            case LightKind.Sun when Features.Has(LightKind.Sun):
                SharpLights<TLane>.AimAtSun(ref illumination);
                break;
            case LightKind.Sphere when Features.Has(LightKind.Sphere):
                SphereLight<TDevice, TLane>.Sample(device, doublings, salt, ref receivers, ref illumination);
                return;
            default:
                if (Features.Has(LightKind.Triangle) || Features.Has(LightKind.Parallelogram) || Features.Has(LightKind.CornellLamp))
                    FlatLight<TDevice, TLane>.Sample(device, kind, doublings, salt, ref receivers, ref illumination);
                return;
        }
        Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref illumination);
    }

    [MethodImpl(Inline.Never)]
    private static void SamplePlugin(
        TDevice device, int number, int doublings, uint salt, ref Receivers<TLane> receivers, ref Illumination<TLane> illumination)
    {
        var strata = new Strata<TLane>(receivers.OffsetX, receivers.OffsetY, doublings, salt);
        illumination.Weight = SampleCount.Weight(doublings);
        for (int sample = 0; sample < 1 << doublings; sample++)
        {
            NetPoint point = device.At(device.Data.Net, Hammersley.Slot(doublings, sample));
            device.AimByPlugin(number, strata.X(point), strata.Y(point), ref receivers, ref illumination);
            Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref illumination);
        }
    }
}
