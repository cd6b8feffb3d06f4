using Sunlit.Java.Library.Sunflow.Core;
using Sunlit.Java.Library.Sunflow.Image;

namespace Sunlit.Java.Library.Sunflow.Shaders;

internal class SimpleShader : Shader
{
    public virtual bool update(ParameterList parameters, SunflowAPI api) => true;
    public virtual Color getRadiance(ShadingState state) => new(Math.Abs(state.getRay().dot(state.getNormal())));
    public virtual void scatterPhoton(ShadingState state, Color power) { }
}
