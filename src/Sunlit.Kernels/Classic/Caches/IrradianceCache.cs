using Sunlit.Kernels.Classic.Tables;

namespace Sunlit.Kernels.Classic.Caches;

/// <summary>Reads the irradiance cache (Ward, Rubinstein and Clear 1988).</summary>
internal static class IrradianceCache
{
    [MethodImpl(Inline.Never)]
    public static bool TryInterpolate<TScene>(TScene scene, in Vec3 position, in Vec3 normal, out Rgb radiance)
        where TScene : struct, ISceneView
    {
        SingleLane served = (SingleLane)1f > 0f;
        Interpolate<TScene, SingleLane>(scene, position, normal, ref served, out RgbLanes<SingleLane> found);
        radiance = found.Get(0);
        return SingleLane.Any(served);
    }

    /// <summary>Neighbouring points want much the same records, so they walk the tree together.</summary>
    /// <param name="mask">The points that ask; then those that some record serves.</param>
    [MethodImpl(Inline.Never)]
    public static void Interpolate<TScene, TLane>(
        TScene scene, in Vec3Lanes<TLane> position, in Vec3Lanes<TLane> normal, ref TLane mask, out RgbLanes<TLane> radiance)
        where TScene : struct, ISceneView
        where TLane : struct, ILanes<TLane>
    {
        ref readonly GiData gi = ref scene.Data.Gi;
        radiance = default;
        TLane total = 0f;
        for (int index = 0; index < gi.RecordTree.Length;)
        {
            ref readonly RecordNode node = ref scene.At(gi.RecordTree, index);
            TLane inside = mask & node.MayServe(position, normal);
            if (!TLane.Any(inside))
            {
                index = node.Skip;
                continue;
            }
            if (node.Skip == ++index)
                AddLeaf(scene, node, position, normal, inside, ref radiance, ref total);
        }
        mask &= total > 0f;
        radiance *= 1f / TLane.Max(total, 1e-30f);
    }

    [MethodImpl(Inline.Never)]
    private static void AddLeaf<TScene, TLane>(
        TScene scene, in RecordNode leaf, in Vec3Lanes<TLane> position, in Vec3Lanes<TLane> normal, TLane mask,
        ref RgbLanes<TLane> sum, ref TLane total)
        where TScene : struct, ISceneView
        where TLane : struct, ILanes<TLane>
    {
        ref readonly GiData gi = ref scene.Data.Gi;
        for (int item = leaf.First; item < leaf.First + leaf.Count; item++)
        {
            ref readonly IrradianceRecord record = ref scene.At(gi.Records, item);
            TLane weight = TLane.Select(mask, record.WeightAt(position, normal, gi.Tolerance, gi.SmallestSpacing), 0f);
            sum.Add(record.Radiance, weight);
            total += weight;
        }
    }
}
