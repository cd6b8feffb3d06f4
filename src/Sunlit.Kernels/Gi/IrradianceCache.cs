namespace Sunlit.Kernels.Gi;

/// <param name="Radiance">The irradiance over π: what a white surface shows.</param>
/// <param name="InverseRadius">The reciprocal of the harmonic mean length of the record's gather rays.</param>
internal readonly record struct IrradianceRecord(Vec3 Position, Vec3 Normal, Rgb Radiance, float InverseRadius)
{
    /// <summary>Ward's weight of this record at a point, or 0 if it does not serve there.</summary>
    [MethodImpl(Inline.Always)]
    public float WeightAt(Vec3 position, Vec3 normal, float tolerance, float smallestSpacing)
    {
        float turn = 1f - Vec3.Dot(normal, Normal);
        if (turn > tolerance * tolerance)
            return 0f;
        float distance = (position - Position).Length, error = distance * InverseRadius + Scalar.SqrtOrZero(turn);
        return error < tolerance || distance < smallestSpacing ? 1f / Scalar.Max(error, 1e-6f) : 0f;
    }
}

/// <summary>Like a <see cref="SkipNode"/>, but it bounds both the places and the normals that its records serve.</summary>
internal readonly record struct RecordNode(Bounds Places, Bounds Normals, int Skip, int First, int Count)
{
    [MethodImpl(Inline.Always)]
    public bool MayServe(in Vec3 position, in Vec3 normal) => Scalar.Max(Outside(Places, position), Outside(Normals, normal)) <= 0f;

    [MethodImpl(Inline.Always)]
    private static float Outside(in Bounds box, in Vec3 point)
    {
        Vec3 excess = Vec3.Max(box.Min - point, point - box.Max);
        return Scalar.Max(excess.X, Scalar.Max(excess.Y, excess.Z));
    }
}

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
