using Sunlit.Kernels.Integration;

namespace Sunlit.Kernels.Lights;

internal static class DirectLighting<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Gather(TDevice device, ref Receivers<TLane> receivers, ref Illumination<TLane> sums, Effort effort)
    {
        ref readonly SceneData scene = ref device.Data;
        for (int index = 0; index < scene.LightCount; index++)
        {
            ref readonly LightData light = ref device.At(scene.Lights, index);
            int power = effort.PowerFor(light);
            if (light.Kind == LightKind.Cluster)
            {
                LightCluster<TDevice, TLane>.Sample(device, light, power, effort, ref receivers, ref sums);
            }
            else if (light.Kind == LightKind.Dome)
            {
                DomeLight<TDevice, TLane>.Sample(device, light, power, (uint)index, ref receivers, ref sums);
            }
            else if (light.Kind == LightKind.LockedDome)
            {
                DomeLight<TDevice, TLane>.SampleLocked(device, light, effort, ref receivers, ref sums);
            }
            else
            {
                sums.Emitters.SetAll(light);
                SampleEmitters(device, light.Kind, power, (uint)index, ref receivers, ref sums);
            }
        }
    }

    /// <summary>Takes 2^<paramref name="power"/> samples of the light that each lane holds.</summary>
    [MethodImpl(Inline.Never)]
    public static void SampleEmitters(
        TDevice device, LightKind kind, int power, uint salt, ref Receivers<TLane> receivers, ref Illumination<TLane> sums)
    {
        switch (kind)
        {
            case LightKind.Point:
                SharpLights<TLane>.AimAtPoint(device.Data.Lift, ref sums);
                break;
            case LightKind.Beam:
                SharpLights<TLane>.AimAlongBeam(ref sums);
                break;
            case LightKind.Sun:
                SharpLights<TLane>.AimAtSun(ref sums);
                break;
            case LightKind.Sphere:
                SphereLight<TDevice, TLane>.Sample(device, power, salt, ref receivers, ref sums);
                return;
            default:
                FlatLight<TDevice, TLane>.Sample(device, kind, power, salt, ref receivers, ref sums);
                return;
        }
        Shadows<TDevice, TLane>.Deliver(device, ref receivers, ref sums);
    }
}
