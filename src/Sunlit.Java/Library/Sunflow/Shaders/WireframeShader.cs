using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Kernels.Textures;
using Sunlit.Rendering.Compiling.Materials;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class WireframeShader : Shader
{
    private Color _line = Color.black();
    private Color _fill = Color.white();
    private float _width;

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _line = parameters.getColor("line", _line);
        _fill = parameters.getColor("fill", _fill);
        _width = parameters.getFloat("width", _width);
        return true;
    }

    public virtual Color getFillColor(ShadingState state) => _fill.copy();
    public virtual Color getLineColor(ShadingState state) => _line.copy();

    public virtual Color getRadiance(ShadingState state)
    {
        float width = TextureCompiler.LineWidth(_width, state.Site.Scene.Source);
        bool isOnLine = Wireframe.IsOnLine(state.Site.Device, state.Site.Point, width, patchesOnly: false);
        return isOnLine ? getLineColor(state) : getFillColor(state);
    }

    public virtual void scatterPhoton(ShadingState state, Color power) { }
}
