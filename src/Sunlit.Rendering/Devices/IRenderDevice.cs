namespace Sunlit.Rendering.Devices;

/// <summary>A device is absent, or has failed. The message is ready to print.</summary>
internal sealed class DeviceException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>Something that runs an engine's kernels. Film, filters and sinks are the same for all.</summary>
internal interface IRenderDevice
{
    /// <summary>The same for devices that may finish each other's pictures. Checkpoints hold it.</summary>
    string Model { get; }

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

    public string Model => "the CPU";

    public ILoadedScene Load(ICompiledScene scene) => scene.LoadOnCpu();
}

/// <summary>A device whose kernels have to be compiled.</summary>
internal interface IAccelerator : IRenderDevice, IDisposable
{
    string Name { get; }

    /// <summary>Differs wherever its pictures or its speed might: by model, driver and build of Sunlit.</summary>
    string Driver { get; }

    /// <summary>Gives the slow work that <see cref="IRenderDevice.Load"/> would begin with. That may outlive the scene.</summary>
    Action PlanKernels(ICompiledScene scene);
}
