using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Classic.Surfaces;

/// <summary>Turns a shader's data into the surface at a point.</summary>
internal static class Shading
{
    /// <param name="seesLamps">False for the rays whose share of the lights is already counted by sampling them.</param>
    [MethodImpl(Inline.Never)]
    public static void Describe<TScene>(TScene scene, in ShaderData shader, in SurfacePoint point, bool seesLamps, out Surface surface)
        where TScene : struct, ISceneView
    {
        surface = default;
        surface.Sources = LightSources.All;
        surface.Samples = shader.Samples;
        Rgb primary = shader.Primary.At(scene, point), secondary = shader.Secondary.At(scene, point);
        switch (shader.Kind)
        {
            case ShaderKind.Missing:
                if (point.IsHair)
                    DescribeBareHair(point, ref surface);
                break;
            case ShaderKind.Constant:
                surface.Emission = primary;
                break;
            case ShaderKind.Lamp when Features.Has(ShaderKind.Lamp):
                if (point.IsInside)
                    surface.Diffuse = secondary;
                else if (seesLamps || shader.Samples == 0)
                    surface.Emission = primary;
                break;
            case ShaderKind.Reflective:
            case ShaderKind.Subsurface:
            case ShaderKind.SubsurfaceVolume:
                surface.Diffuse = primary;
                surface.Specular = secondary;
                surface.Lobe = secondary.IsBlack ? LobeKind.None : shader.Lobe;
                surface.LobeParameters = shader.Parameters;
                break;
            case ShaderKind.Polished when Features.Has(ShaderKind.Polished):
                float grazing = 1f - point.Cosine, squared = grazing * grazing;
                surface.Diffuse = primary;
                surface.Specular = secondary;
                surface.Mirror = Rgb.Mix(secondary, Rgb.White, squared * squared * grazing);
                break;
            case ShaderKind.Translucent when Features.Has(ShaderKind.Translucent):
                surface.Diffuse = primary;
                surface.Transmitted = secondary;
                break;
            case ShaderKind.Glass when Features.Has(ShaderKind.Glass):
                Glass.Describe(shader.Parameters.X, primary, secondary, point, ref surface);
                break;
            case ShaderKind.ThinGlass when Features.Has(ShaderKind.ThinGlass):
                ThinGlass.Describe(shader.Parameters.X, primary, point, ref surface);
                break;
            case ShaderKind.Occlusion when Features.Has(ShaderKind.Occlusion):
                surface.Emission = secondary;
                surface.Unoccluded = primary - secondary;
                surface.OcclusionReach = shader.Parameters.X;
                break;
            case ShaderKind.ShadowCatcher when Features.Has(ShaderKind.ShadowCatcher):
                surface.Diffuse = primary;
                break;
            case ShaderKind.Principled when Features.Has(ShaderKind.Principled):
                Principled.Describe(scene, scene.At(shader.Principled, 0), point, seesLamps, ref surface);
                break;
            case ShaderKind.Diagnostic when Features.Has(ShaderKind.Diagnostic):
                Views.Describe(scene, shader.View, point, ref surface);
                break;
        }
    }

    /// <summary>
    /// Mixes are trees, and each number below 2^MixDepth is a route through one, a bit for each choice.
    /// Gives the share of the shader that the route ends at, which is 0 if a smaller number leads there too.
    /// </summary>
    [MethodImpl(Inline.Never)]
    public static float Unmix<TScene>(TScene scene, in SurfacePoint point, int route, out int leaf) where TScene : struct, ISceneView
    {
        float weight = 1f;
        leaf = point.Shader;
        for (; scene.At(scene.Data.Shaders, leaf).MixDepth > 0; route >>= 1)
        {
            ref readonly ShaderData mix = ref scene.At(scene.Data.Shaders, leaf);
            float share = Scalar.Saturate(
                mix.Kind == ShaderKind.MixByAmount ? mix.Primary.At(scene, point).Luminance
                : mix.Kind == ShaderKind.MixByHeight ? Vec3.Dot(mix.Axis, point.Position) + mix.Parameters.X
                : Glass.Reflectance(mix.Parameters.X, point.Cosine));
            weight *= (route & 1) == 0 ? 1f - share : share;
            leaf = (route & 1) == 0 ? mix.First : mix.Second;
        }
        return route == 0 ? weight : 0f;
    }

    /// <summary>Colourless Kajiya-Kay shading, which fades along each segment into whatever is behind.</summary>
    private static void DescribeBareHair(in SurfacePoint point, ref Surface surface)
    {
        surface.Lobe = LobeKind.Hair;
        surface.Specular = Rgb.Grey(1f - point.Hit.V);
        surface.Diffuse = surface.Specular * Scalar.Pi;
        surface.Sources = LightSources.Caustic;
        surface.Refraction = Rgb.Grey(point.Hit.V);
        surface.RefractionDirection = point.Direction;
    }
}
