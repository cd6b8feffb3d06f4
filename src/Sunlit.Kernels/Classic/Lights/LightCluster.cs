using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Lights;

/// <summary>
/// Many lights of one kind, or the triangles of one big light, at a cost that does not grow with their number. As in stochastic
/// lightcuts (Yuksel 2019), the Tree is cut into groups that are dim or look small from the receivers, and from each group every
/// lane samples one member, chosen by power. Cumulative is the running sum of the members' shares of the power.
/// </summary>
internal static class LightCluster<TDevice, TLane>
    where TDevice : struct, IDevice<TLane>
    where TLane : struct, ILanes<TLane>
{
    // A group this much dimmer than the rest need be is not split further, however near it is.
    private const float NearRefinement = 16f;

    [MethodImpl(Inline.Never)]
    public static void Sample(
        TDevice device, in LightData cluster, int doublings, Effort effort, ref Receivers<TLane> receivers, ref Illumination<TLane> light)
    {
        float budget = 1 << doublings;
        Table<LightData> lights = device.Data.Lights;
        LightKind kind = device.At(lights, cluster.FirstMember).Kind;
        for (int index = 0; index < cluster.Tree.Length;)
        {
            ref readonly SkipNode node = ref device.At(cluster.Tree, index);
            float deserved = budget * (device.At(cluster.Cumulative, node.First + node.Count) - device.At(cluster.Cumulative, node.First));
            if (!Survey(node.Box, ref receivers, out bool isNear))
            {
                index = node.Skip;
                continue;
            }
            if (isNear && !effort.IsBounce)
                deserved *= NearRefinement;
            if (node.Count == 1)
            {
                ref readonly LightData member = ref device.At(lights, cluster.FirstMember + node.First);
                int samples = SampleCount.Doublings(Scalar.Min(deserved, 1 << effort.DoublingsFor(member)));
                DirectLighting<TDevice, TLane>.SampleLight(device, member, samples, (uint)index, ref receivers, ref light);
            }
            else if (deserved > 1.5f)
            {
                index++;
                continue;
            }
            else
            {
                Choose(device, cluster, node, (uint)index, ref receivers, ref light.Emitters);
                DirectLighting<TDevice, TLane>.SampleEmitters(device, kind, 0, (uint)index, ref receivers, ref light);
            }
            index = node.Skip;
        }
    }

    /// <summary>Gives false if the box is below every receiver's horizon.</summary>
    [MethodImpl(Inline.Never)]
    private static bool Survey(in Bounds box, ref Receivers<TLane> receivers, out bool isNear)
    {
        Vec3 half = (box.Max - box.Min) * 0.5f;
        Vec3Lanes<TLane> offset = box.Center - receivers.Position;
        Vec3Lanes<TLane> leaning = new(TLane.Abs(receivers.Normal.X), TLane.Abs(receivers.Normal.Y), TLane.Abs(receivers.Normal.Z));
        TLane above = offset.Dot(receivers.Normal) + leaning.Dot(half) > 0f;
        isNear = TLane.Any(above & (offset.Dot(offset) < 9f * half.LengthSquared));
        return TLane.Any(above);
    }

    [MethodImpl(Inline.Never)]
    private static void Choose(
        TDevice device, in LightData cluster, in SkipNode node, uint salt, ref Receivers<TLane> receivers, ref Emitters<TLane> emitters)
    {
        float before = device.At(cluster.Cumulative, node.First), total = device.At(cluster.Cumulative, node.First + node.Count) - before;
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            // Hashed, so that the choice is independent of the point then taken on the member.
            uint bits = Sequence.Hash((uint)BitConverter.SingleToInt32Bits(TLane.At(ref receivers.OffsetX, lane)), salt);
            float target = before + total * Sequence.ToFraction(bits);
            int member = node.First;
            for (int span = node.Count; span > 1; span -= span >> 1)
                member += device.At(cluster.Cumulative, member + (span >> 1)) <= target ? span >> 1 : 0;
            float share = device.At(cluster.Cumulative, member + 1) - device.At(cluster.Cumulative, member);
            emitters.Set(lane, device.At(device.Data.Lights, cluster.FirstMember + member), share > 0f ? total / share : 0f);
        }
    }
}
