using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class ShinyDiffuseShader : Shader
{
    private Color _diffuse = new(0.5f);
    private float _reflection = 0.5f;

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _diffuse = parameters.getColor("diffuse", _diffuse);
        _reflection = parameters.getFloat("shiny", _reflection);
        return true;
    }

    public virtual Color getDiffuse(ShadingState state) => _diffuse;

    public virtual Color getRadiance(ShadingState state)
    {
        Color diffuse = getDiffuse(state.Lit());
        return state.diffuse(diffuse).add(state.Mirror(Color.mul(_reflection, diffuse)));
    }

    public virtual void scatterPhoton(ShadingState state, Color power) =>
        state.Scatter(power, getDiffuse(state), Color.mul(_reflection, getDiffuse(state)), null);
}

internal class TexturedShinyDiffuseShader : ShinyDiffuseShader
{
    private Texture? _texture;

    public override bool update(ParameterList parameters, SunflowAPI api) =>
        (_texture = parameters.FindTexture("texture", api) ?? _texture) is not null && base.update(parameters, api);

    public override Color getDiffuse(ShadingState state) => _texture!.At(state);
}
