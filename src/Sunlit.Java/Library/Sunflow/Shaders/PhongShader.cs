using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class PhongShader : Shader
{
    private Color _diffuse = new(0.5f);
    private Color _specular = new(0.5f);
    private float _power = 20f;
    private int _samples = 4;

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _diffuse = parameters.getColor("diffuse", _diffuse);
        _specular = parameters.getColor("specular", _specular);
        _power = parameters.getFloat("power", _power);
        _samples = parameters.getInt("samples", _samples);
        return true;
    }

    public virtual Color getDiffuse(ShadingState state) => _diffuse;

    public virtual Color getRadiance(ShadingState state) =>
        state.Lit().diffuse(getDiffuse(state)).add(state.specularPhong(_specular, _power, _samples));

    public virtual void scatterPhoton(ShadingState state, Color power) =>
        state.Scatter(power, getDiffuse(state), _specular, ShaderTerms.Phong(_power));
}

internal class TexturedPhongShader : PhongShader
{
    private Texture? _texture;

    public override bool update(ParameterList parameters, SunflowAPI api) =>
        (_texture = parameters.FindTexture("texture", api) ?? _texture) is not null && base.update(parameters, api);

    public override Color getDiffuse(ShadingState state) => _texture!.At(state);
}
