using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Java.Library.Sunflow.Maths;

namespace Sunlit.Java.Library.Sunflow.Core;

internal interface RenderObject
{
    bool update(ParameterList parameters, SunflowAPI api);
}

internal interface Shader : RenderObject
{
    Color getRadiance(ShadingState state);
    void scatterPhoton(ShadingState state, Color power);
}

internal interface Tesselatable : RenderObject
{
    PrimitiveList? tesselate();
    BoundingBox? getWorldBounds(Matrix4? toWorld);
}
