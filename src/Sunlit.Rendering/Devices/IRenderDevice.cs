using Sunlit.Rendering.Classic.Tracing;

namespace Sunlit.Rendering.Devices;

/// <summary>Something that runs the integrator. Film, filters and sinks are the same for all.</summary>
internal interface IRenderDevice
{
    ILoadedScene Load(CompiledScene scene);
}
