using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Physical.Stages;

/// <summary>What the paths of a block have in common when they are shaded. A device sorts by its number.</summary>
internal readonly record struct ShadingKey(int Number)
{
    /// <summary>How many keys each material has. As many come first, for rays that hit nothing.</summary>
    public const int PerMaterial = 8;

    [MethodImpl(Inline.Always)]
    public ShadingKey(int material, SurfaceForm form, bool isFirst) : this((material + 1) * PerMaterial + 2 * (int)form + (isFirst ? 1 : 0))
    {
    }

    public bool IsMiss => Number < PerMaterial;

    public int Material => Number / PerMaterial - 1;

    public SurfaceForm Form => (SurfaceForm)((Number % PerMaterial) >> 1);

    /// <summary>The paths have not scattered yet.</summary>
    public bool IsFirst => (Number & 1) != 0;

    public bool IsOnTriangles => Form is SurfaceForm.Triangle or SurfaceForm.BumpedTriangle;
}

/// <summary>Finds the key of a hit.</summary>
internal static class Sorting<TScene> where TScene : struct, IPhysicalView
{
    /// <summary>The key may be that of a mix, which <see cref="Unmix"/> resolves.</summary>
    [MethodImpl(Inline.Always)]
    public static ShadingKey KeyOf(TScene scene, int instance, int primitive, bool isFirst, bool whitens)
    {
        int white = scene.Data.Materials.Length - 1;
        if (instance < 0)
            return instance == Hit.Nothing ? new ShadingKey(-1, default, isFirst) : new ShadingKey(white, SurfaceForm.Sensor, isFirst);

        ref readonly InstanceData placed = ref scene.At(scene.Geometry.Instances, instance);
        ref readonly ShapeData shape = ref scene.At(scene.Geometry.Shapes, placed.Shape);
        ref readonly MaterialData material = ref MaterialOf(scene, placed, shape, primitive);
        SurfaceForm form = shape.Kind != ShapeKind.Triangles ? SurfaceForm.OtherShape
            : material.Modifier >= 0 ? SurfaceForm.BumpedTriangle
            : SurfaceForm.Triangle;
        return new ShadingKey(whitens ? white : material.Shader, form, isFirst);
    }

    [MethodImpl(Inline.Always)]
    public static ref readonly MaterialData MaterialOf(TScene scene, in InstanceData instance, in ShapeData shape, int primitive)
    {
        int slot = shape.FaceMaterials.Length > 0 ? scene.At(shape.FaceMaterials, primitive) : 0;
        return ref scene.At(
            scene.Geometry.Materials, (uint)slot < (uint)instance.MaterialCount ? instance.FirstMaterial + slot : MaterialData.Missing);
    }

    /// <summary>Takes one of the materials that are mixed, by chance.</summary>
    [MethodImpl(Inline.Never)]
    public static ShadingKey Unmix(
        TScene scene, ShadingKey key, in Vec3 origin, in Vec3 direction, float time, in Hit hit, uint seed, uint index)
    {
        Locator.Locate(scene, origin, direction, time, hit, MaterialData.Missing, out SurfacePoint point);
        float random = Sequence.Point(Sequence.Hash(seed, Draw.Mix), Scalar.ReverseBits(index)).X;
        int number = key.Material;
        while (scene.At(scene.Data.Materials, number).Has(Parts.Mix))
        {
            ref readonly PrincipledData mix = ref scene.At(scene.Data.Materials, number);
            float share = MixShare(scene, mix, point);
            number = random < share ? mix.Second : mix.First;
            random = random < share ? random / share : (random - share) / (1f - share);
        }

        return new ShadingKey(number, key.Form, key.IsFirst);
    }

    private static float MixShare(TScene scene, in PrincipledData mix, in SurfacePoint point) => Scalar.Saturate(
        mix.MixRule == MixRule.Amount ? mix.Alpha.Source.At(scene, point).Luminance
        : mix.MixRule == MixRule.Height ? Vec3.Dot(mix.MixPlane.Vector, point.Position) + mix.MixPlane.W
        : Fresnel<SingleLane>.Exact(point.Cosine, mix.Ior, out _).Value);
}
