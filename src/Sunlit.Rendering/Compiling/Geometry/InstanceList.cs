using System.Collections.Immutable;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>Instances as hits number them: the surfaces of lights, and then the scene's own, which may be too many to copy.</summary>
internal sealed class InstanceList(ImmutableArray<Instance> lightSurfaces, ImmutableArray<Instance> objects)
{
    public int LightSurfaceCount => lightSurfaces.Length;
    public int Count => lightSurfaces.Length + objects.Length;

    public Instance this[int index] => index < lightSurfaces.Length ? lightSurfaces[index] : objects[index - lightSurfaces.Length];
}
