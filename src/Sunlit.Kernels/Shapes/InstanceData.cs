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

    /// <summary>Not 0 if a hit on one of its triangles counts only when the tracer's filter accepts it.</summary>
    public int IsFiltered;

    [MethodImpl(Inline.Always)]
    public readonly Transform ToObjectAt<TScene>(TScene scene, float time) where TScene : struct, IGeometryView =>
        Motion.Moves ? Motion.At(scene, time) : ToObject;
}

/// <summary>A shader with the modifier that goes before it.</summary>
/// <param name="Modifier">−1 for none.</param>
/// <param name="Detailed">Not 0 if either needs UVs or tangents, which are not worked out otherwise.</param>
internal readonly record struct MaterialData(int Shader, int Modifier, int Detailed)
{
    /// <summary>The first material of every scene, like its first shader, is for faces that have none.</summary>
    public const int Missing = 0;
}
