using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class UberShader : Shader
{
    private Color _diffuse = new(0.5f);
    private Color _specular = new(0.5f);
    private Texture? _diffuseTexture;
    private Texture? _specularTexture;
    private float _diffuseBlend = 1f;
    private float _specularBlend = 1f;
    private float _glossiness;
    private int _samples = 4;

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _diffuse = parameters.getColor("diffuse", _diffuse);
        _specular = parameters.getColor("specular", _specular);
        _diffuseTexture = parameters.FindTexture("diffuse.texture", api) ?? _diffuseTexture;
        _specularTexture = parameters.FindTexture("specular.texture", api) ?? _specularTexture;
        _diffuseBlend = Scalar.Saturate(parameters.getFloat("diffuse.blend", _diffuseBlend));
        _specularBlend = Scalar.Saturate(parameters.getFloat("specular.blend", _diffuseBlend));
        _glossiness = Scalar.Saturate(parameters.getFloat("glossyness", _glossiness));
        _samples = parameters.getInt("samples", _samples);
        return true;
    }

    public virtual Color getDiffuse(ShadingState state) =>
        _diffuseTexture is null ? _diffuse : Color.blend(_diffuse, _diffuseTexture.At(state), _diffuseBlend);

    public virtual Color getSpecular(ShadingState state) =>
        _specularTexture is null ? _specular : Color.blend(_specular, _specularTexture.At(state), _specularBlend);

    public virtual Color getRadiance(ShadingState state) => state.Lit().diffuse(getDiffuse(state))
        .add(_glossiness == 0f ? state.Mirror(getSpecular(state)) : state.specularPhong(getSpecular(state), 2f / _glossiness, _samples));

    public virtual void scatterPhoton(ShadingState state, Color power) =>
        state.Scatter(power, getDiffuse(state), getSpecular(state), _glossiness == 0f ? null : ShaderTerms.Phong(2f / _glossiness));
}
