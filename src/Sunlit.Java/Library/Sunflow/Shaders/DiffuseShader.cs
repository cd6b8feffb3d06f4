using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class DiffuseShader : Shader
{
    private Color _diffuse = Color.white();

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _diffuse = parameters.getColor("diffuse", _diffuse);
        return true;
    }

    public virtual Color getDiffuse(ShadingState state) => _diffuse;
    public virtual Color getRadiance(ShadingState state) => state.Lit().diffuse(getDiffuse(state));
    public virtual void scatterPhoton(ShadingState state, Color power) => state.Scatter(power, getDiffuse(state), Color.BLACK, null);
}

internal class TexturedDiffuseShader : DiffuseShader
{
    private Texture? _texture;

    public override bool update(ParameterList parameters, SunflowAPI api) =>
        (_texture = parameters.FindTexture("texture", api) ?? _texture) is not null && base.update(parameters, api);

    public override Color getDiffuse(ShadingState state) => _texture!.At(state);
}
