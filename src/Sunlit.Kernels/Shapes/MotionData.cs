namespace Sunlit.Kernels.Shapes;

/// <summary>A run of the scene's motion keys, evenly spaced in time. With fewer than two, nothing moves.</summary>
/// <param name="Rate">Keys passed in a unit of time.</param>
internal readonly record struct MotionData(int FirstKey, int KeyCount, float Start, float Rate)
{
    public bool Moves
    {
        [MethodImpl(Inline.Always)]
        get => Features.Has(Feature.Motion) && KeyCount > 1;
    }

    [MethodImpl(Inline.Never)]
    public Transform At<TScene>(TScene scene, float time) where TScene : struct, IGeometryView
    {
        float position = Scalar.Clamp((time - Start) * Rate, 0f, KeyCount - 1);
        int key = (int)Scalar.Min(position, KeyCount - 2);
        Table<Transform> keys = scene.Geometry.MotionKeys;
        return Transform.Mix(scene.At(keys, FirstKey + key), scene.At(keys, FirstKey + key + 1), position - key);
    }
}
