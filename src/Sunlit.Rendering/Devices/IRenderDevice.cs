namespace Sunlit.Rendering.Devices;

/// <summary>Something that runs an engine's kernels. Film, filters and sinks are the same for all.</summary>
internal interface IRenderDevice
{
    ILoadedScene Load(ICompiledScene scene);
}

/// <summary>A scene as the flat tables of one of the engines.</summary>
internal interface ICompiledScene
{
    ILoadedScene LoadOnCpu();
}

/// <summary>The SIMD path.</summary>
internal sealed class CpuRenderDevice : IRenderDevice
{
    public static CpuRenderDevice Instance { get; } = new();

    public ILoadedScene Load(ICompiledScene scene) => scene.LoadOnCpu();
}
