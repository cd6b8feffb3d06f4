using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class ConstantShader : Shader
{
    private Color _color = Color.white();

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _color = parameters.getColor("color", _color);
        return true;
    }

    public virtual Color getRadiance(ShadingState state) => _color.copy();
    public virtual void scatterPhoton(ShadingState state, Color power) { }
}
