using Sunlit.Kernels.Classic.Tables;
using Sunlit.Rendering.Compiling;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Classic.Tables;

internal static class SubsurfaceCompiler
{
    /// <param name="phong">The shader's colours and highlight.</param>
    public static ShaderData Compile(SubsurfaceShader shader, ShaderData phong, Compilation compilation)
    {
        // The volume model's weights divide by one less the thickness.
        float thickness = Math.Clamp(shader.Thickness, 1e-12f, shader.Volume ? 0.999f : Scalar.Unlimited);
        int rays = compilation.ExactSamples(shader.Rays);
        var model = new SubsurfaceData
        {
            Rays = rays,
            Multiplicity = (float)shader.Rays / Math.Max(rays, 1),
            Thickness = thickness,
            Area = Math.Clamp(
                shader.Volume ? thickness * shader.MaxRayLength * shader.MaxRayLength : shader.AbsorptionDistance, 1e-30f, 1e30f),
            Exponent = shader.AbsorptionPower,
            Eta = Math.Max(shader.Eta, 1e-3f),
            Diffusion = shader.Volume ? MathF.CopySign(Math.Clamp(Math.Abs(shader.Diffusion), 1e-5f, 0.99999f), shader.Diffusion) : 1f,
            Opacity = shader.Opacity,
            MaxOpacity = shader.MaxOpacity,
            Step = shader.SampleDistance > 0f ? shader.SampleDistance : 0.999f,
            Environment = Scalar.Saturate(shader.Environment),
            TraceDepth = shader.TraceDepth,
        };
        return phong with
        {
            Kind = shader.Volume ? ShaderKind.SubsurfaceVolume : ShaderKind.Subsurface,
            Secondary = shader.Power == 0f ? default : phong.Secondary,
            Subsurface = compilation.Tables.Add<SubsurfaceData>([model]),
        };
    }
}
