using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Physical.Stages;

internal enum Obstacle
{
    /// <summary>The ray goes on as if nothing were there.</summary>
    None,
    Opaque,

    /// <summary>It stops a path, but may let some of a shadow ray's light through.</summary>
    Pane,
}

/// <summary>
/// Says, while a ray is traced, whether a triangle is there. The answer depends only on the path, the step and the triangle.
/// </summary>
internal static class CutOuts<TScene> where TScene : struct, IPhysicalView
{
    /// <param name="index">The path's number in its pixel, with its bits reversed.</param>
    [MethodImpl(Inline.Never)]
    public static Obstacle Test(TScene scene, int instance, int primitive, float u, float v, uint seed, uint index)
    {
        ref readonly InstanceData placed = ref scene.At(scene.Geometry.Instances, instance);
        ref readonly ShapeData mesh = ref scene.At(scene.Geometry.Shapes, placed.Shape);
        ref readonly PrincipledData material =
            ref scene.At(scene.Data.Materials, Sorting<TScene>.MaterialOf(scene, placed, mesh, primitive).Shader);
        Obstacle whole = material.Has(Parts.Pane) ? Obstacle.Pane : Obstacle.Opaque;
        if (!material.Has(Parts.CutInLeaf))
            return whole;

        // Each triangle has a sequence of its own, so that layers are independent and yet a pixel's paths are stratified on each.
        float coverage = MeshSpot.Coverage(scene, material, mesh, primitive, u, v), chance = 0.5f;
        if (coverage * (1f - coverage) > 0f)
            chance = Sequence.Number(Sequence.Hash(Sequence.Hash(seed, (uint)instance), (uint)primitive), index);

        return (Obstacle)((int)whole & (BitConverter.SingleToInt32Bits(chance - coverage) >> 31));
    }
}
