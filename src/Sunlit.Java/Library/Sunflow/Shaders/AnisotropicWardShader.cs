using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class AnisotropicWardShader : Shader
{
    private Color _diffuse = new(0.5f);
    private Color _specular = new(0.5f);
    private Vec2 _roughness = new(1f, 1f);
    private int _samples = 4;

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        float Roughness(string name, float present) => Math.Max(Math.Abs(parameters.getFloat(name, present)), 1e-4f);
        _diffuse = parameters.getColor("diffuse", _diffuse);
        _specular = parameters.getColor("specular", _specular);
        _roughness = new Vec2(Roughness("roughnessX", _roughness.X), Roughness("roughnessY", _roughness.Y));
        _samples = parameters.getInt("samples", _samples);
        return true;
    }

    public virtual Color getDiffuse(ShadingState state) => _diffuse;

    public virtual Color getRadiance(ShadingState state)
    {
        Color diffuse = state.Lit().diffuse(getDiffuse(state));
        if (!state.includeSpecular())
            return diffuse;
        var highlights = Color.black();
        foreach (LightSample sample in state.Samples)
            highlights.madd(Response(state, sample), sample.getSpecularRadiance());
        return diffuse.madd(_specular, highlights).add(state.Glossy(LobeKind.Ward, _specular, _roughness, _samples));
    }

    public virtual void scatterPhoton(ShadingState state, Color power) =>
        state.Scatter(power, getDiffuse(state), _specular, ShaderTerms.Ward(_roughness));

    /// <summary>Ward's lobe, times the cosine.</summary>
    private float Response(ShadingState state, LightSample sample)
    {
        Vec3 half = state.getBasis().Value.ToLocal(sample.getShadowRay().Direction - state.getRay().Direction);
        float x = half.X / _roughness.X, y = half.Y / _roughness.Y;
        float cosines = Math.Max(0f, sample.dot(state.getNormal())) / Math.Max(state.getCosND(), SurfacePoint.SmallestCosine);
        return MathF.Exp(-(x * x + y * y) / Math.Max(half.Z * half.Z, 1e-12f)) * MathF.Sqrt(cosines)
            / (4f * Scalar.Pi * _roughness.X * _roughness.Y);
    }
}

internal class TexturedWardShader : AnisotropicWardShader
{
    private Texture? _texture;

    public override bool update(ParameterList parameters, SunflowAPI api) =>
        (_texture = parameters.FindTexture("texture", api) ?? _texture) is not null && base.update(parameters, api);

    public override Color getDiffuse(ShadingState state) => _texture!.At(state);
}
