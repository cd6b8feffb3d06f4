using Sunlit.Kernels.Classic.Tables;

namespace Sunlit.Kernels.Classic.Caches;

/// <summary>Reads the irradiance cache (Ward, Rubinstein and Clear 1988).</summary>
internal static class IrradianceCache
{
    [MethodImpl(Inline.Never)]
    public static bool TryInterpolate<TScene>(TScene scene, in Vec3 position, in Vec3 normal, out Rgb radiance)
        where TScene : struct, ISceneView
    {
        ref readonly GiData gi = ref scene.Data.Gi;
        Rgb sum = Rgb.Black;
        float total = 0f;
        for (int index = 0; index < gi.RecordTree.Length;)
        {
            ref readonly RecordNode node = ref scene.At(gi.RecordTree, index);
            if (!node.MayServe(position, normal))
            {
                index = node.Skip;
                continue;
            }
            for (int item = 0; node.Skip == index + 1 && item < node.Count; item++)
            {
                ref readonly IrradianceRecord record = ref scene.At(gi.Records, node.First + item);
                float weight = record.WeightAt(position, normal, gi.Tolerance, gi.SmallestSpacing);
                sum += record.Radiance * weight;
                total += weight;
            }
            index++;
        }
        radiance = total > 0f ? sum / total : sum;
        return total > 0f;
    }
}
