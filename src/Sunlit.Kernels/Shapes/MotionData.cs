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

    /// <summary>The same for a time in each lane.</summary>
    /// <param name="still">The map if nothing moves.</param>
    [MethodImpl(Inline.Always)]
    public void At<TScene, TLane>(TScene scene, in Transform still, in TLane time, ref TransformLanes<TLane> maps)
        where TScene : struct, IGeometryView
        where TLane : struct, ILanes<TLane>
    {
        if (KeyCount < 2)
            maps.SetAll(still);
        else
            Between(scene, time, ref maps);
    }

    [MethodImpl(Inline.Never)]
    private void Between<TScene, TLane>(TScene scene, in TLane time, ref TransformLanes<TLane> maps)
        where TScene : struct, IGeometryView
        where TLane : struct, ILanes<TLane>
    {
        TLane position = TLane.Min(TLane.Max((time - Start) * Rate, 0f), KeyCount - 1);
        TLane before = TLane.Floor(TLane.Min(position, KeyCount - 2)), share = position - before;
        Table<Transform> keys = scene.Geometry.MotionKeys;
        var numbers = WordLanes<TLane>.Truncate(before);
        for (int lane = 0, done = 0; lane < TLane.Width; lane++)
        {
            if ((done >> lane & 1) != 0)
                continue;
            int key = numbers.Get(lane);
            TLane same = numbers.Is((uint)key);
            maps.SetMixed(same, scene.At(keys, FirstKey + key), scene.At(keys, FirstKey + key + 1), share);
            done |= TLane.Bits(same);
        }
    }
}
