namespace Sunlit.Kernels.Classic.Tables;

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
