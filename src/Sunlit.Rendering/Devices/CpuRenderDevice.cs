using Sunlit.Rendering.Classic.Tracing;

namespace Sunlit.Rendering.Devices;

/// <summary>The SIMD path.</summary>
internal sealed class CpuRenderDevice : IRenderDevice
{
    public static CpuRenderDevice Instance { get; } = new();

    public ILoadedScene Load(CompiledScene scene) => new CpuScene(scene);
}
