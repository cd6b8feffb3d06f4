using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class AmbientOcclusionShader(Color bright, float reach) : Shader
{
    private Color _bright = bright;
    private Color _dark = Color.black();
    private float _reach = reach;
    private int _samples = 32;

    public AmbientOcclusionShader() : this(Color.white(), 0f) { }

    public virtual bool update(ParameterList parameters, SunflowAPI api)
    {
        _bright = parameters.getColor("bright", _bright);
        _dark = parameters.getColor("dark", _dark);
        _samples = parameters.getInt("samples", _samples);
        _reach = parameters.getFloat("maxdist", _reach);
        return true;
    }

    public virtual Color getBrightColor(ShadingState state) => _bright;
    public virtual Color getRadiance(ShadingState state) => state.occlusion(_samples, _reach, getBrightColor(state), _dark);
    public virtual void scatterPhoton(ShadingState state, Color power) { }
}

internal class TexturedAmbientOcclusionShader : AmbientOcclusionShader
{
    private Texture? _texture;

    public override bool update(ParameterList parameters, SunflowAPI api) =>
        (_texture = parameters.FindTexture("texture", api) ?? _texture) is not null && base.update(parameters, api);

    public override Color getBrightColor(ShadingState state) => _texture!.At(state);
}
