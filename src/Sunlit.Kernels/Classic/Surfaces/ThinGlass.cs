using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Classic.Surfaces;

/// <summary>What a surface does to a shadow ray.</summary>
internal enum Passage
{
    Clear,
    Tinted,
    Blocked,
}

/// <summary>A sheet with no thickness. What it does not reflect goes straight on, tinted, and so do shadow rays.</summary>
internal static class ThinGlass
{
    public static void Describe(float eta, Rgb tint, in SurfacePoint point, ref Surface surface)
    {
        float reflectance = Glass.Reflectance(eta, point.Cosine);
        surface.Mirror = Rgb.Grey(reflectance);
        surface.Refraction = tint * (1f - reflectance);
        surface.RefractionDirection = point.Direction;
        surface.IsSheet = true;
    }

    /// <summary>
    /// Gives what a shadow ray keeps at a hit, which is nothing unless it is a sheet, and moves its origin to the far side.
    /// </summary>
    [MethodImpl(Inline.Never)]
    public static Rgb Cross<TScene>(TScene scene, in Hit hit, ref Vec3 origin, Vec3 direction, float time) where TScene : struct, ISceneView
    {
        int overriding = scene.Data.KeepsSheets != 0 ? -1 : scene.Data.OverrideShader;
        Locator.Locate(scene, origin, direction, time, hit, overriding, out SurfacePoint point);
        origin = point.Below;
        Rgb kept = Rgb.Black;
        for (int route = 0; route < 1 << scene.At(scene.Data.Shaders, point.Shader).MixDepth; route++)
        {
            float share = Shading.Unmix(scene, point, route, out int leaf);
            ref readonly ShaderData shader = ref scene.At(scene.Data.Shaders, leaf);
            if (shader.Kind == ShaderKind.ThinGlass)
                kept += shader.Primary.At(scene, point) * (share * (1f - Glass.Reflectance(shader.Parameters.X, point.Cosine)));
            else if (shader.Is(ShaderKind.Principled))
                kept += Principled.Transparency(scene, scene.At(shader.Principled, 0), point) * share;
        }
        return kept;
    }

    /// <summary>What <see cref="Cross"/> would give at a place on a triangle, as far as it is all or nothing.</summary>
    [MethodImpl(Inline.Never)]
    public static Passage Judge<TScene>(TScene scene, in Hit hit, Vec3 direction, float time) where TScene : struct, ISceneView
    {
        ref readonly ShaderData shader = ref scene.At(scene.Data.Shaders, Locator.MaterialOf(scene, hit).Shader);
        if (shader.Kind != ShaderKind.Principled)
            return shader.Kind == ShaderKind.ThinGlass || shader.MixDepth > 0 ? Passage.Tinted : Passage.Blocked;

        ref readonly InstanceData instance = ref scene.At(scene.Geometry.Instances, hit.Instance);
        TriangleMesh.Corners(scene, scene.At(scene.Geometry.Shapes, instance.Shape), hit.Primitive, out Vec3 a, out Vec3 b, out Vec3 c);
        Transform toObject = instance.ToObjectAt(scene, time);
        Vec3 place = toObject.InverseVector(a + (b - a) * hit.U + (c - a) * hit.V - toObject.Origin);
        Rgb kept = Cross(scene, hit, ref place, direction, time);
        return kept.IsBlack ? Passage.Blocked : (kept - Rgb.White).IsBlack ? Passage.Clear : Passage.Tinted;
    }
}
