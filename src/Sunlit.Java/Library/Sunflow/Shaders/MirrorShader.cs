using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class MirrorShader : Shader
{
    private Color _color = Color.white();

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _color = parameters.getColor("color", _color);
        return true;
    }

    public virtual Color getRadiance(ShadingState state)
    {
        state.faceforward();
        return state.Mirror(_color);
    }

    public virtual void scatterPhoton(ShadingState state, Color power) => state.Scatter(power, Color.BLACK, _color, null);
}
