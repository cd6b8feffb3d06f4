namespace Sunlit.Kernels.Shapes;

internal struct InstanceData
{
    /// <summary>World to object, at the first key.</summary>
    public Transform ToObject;

    /// <summary>Its keys are world-to-object maps too, since Sunflow blends the inverses.</summary>
    public MotionData Motion;

    public int Shape;
    public int FirstMaterial;
    public int MaterialCount;

    /// <summary>A hash of the instance's name, which stays the same from frame to frame.</summary>
    public uint Identity;

    [MethodImpl(Inline.Always)]
    public readonly Transform ToObjectAt<TScene>(TScene scene, float time) where TScene : struct, ISceneView =>
        Motion.KeyCount > 1 ? Motion.At(scene, time) : ToObject;
}
