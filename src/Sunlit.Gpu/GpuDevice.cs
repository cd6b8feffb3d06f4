using ILGPU;
using ILGPU.Backends;
using ILGPU.Runtime;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Running;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu;

/// <summary>An ILGPU device. Loading the first scene opens it and compiles the kernel, which then serves all frames.</summary>
internal sealed class GpuDevice(Device device, string name) : IRenderDevice, IDisposable
{
    /// <summary>Deep limits and deep mixes are seldom reached together, and room for the worst would leave few threads.</summary>
    public const int UsualMostGuessedFans = 64;

    private Context? _context;
    private Accelerator? _accelerator;
    private BatchRunner? _runner;

    public string Name => name;

    /// <summary>Held by the one thread that is using the device.</summary>
    public Lock Gate { get; } = new();

    public Func<Backend, CompiledKernel> Compile { get; init; } = KernelCompiler.Compile;

    /// <summary>A thread starts with room for no more fans than this, until a batch needs more.</summary>
    public int MostGuessedFans { get; set; } = UsualMostGuessedFans;

    /// <exception cref="DeviceException">The kernel does not compile, or the scene does not fit.</exception>
    public ILoadedScene Load(ICompiledScene compiled)
    {
        var scene = (CompiledScene)compiled;
        lock (Gate)
        {
            GpuScene? loaded = null;
            try
            {
                _context ??= KernelCompiler.CreateContext(device.AcceleratorType);
                _accelerator ??= device.CreateAccelerator(_context);
                _runner ??= new BatchRunner(_accelerator, Compile(_accelerator.GetBackend()));
                loaded = new GpuScene(this, _runner, new DeviceBuffer(_accelerator), Math.Min(MostGuessedFans, PendingStack.Guess(scene)));
                loaded.Upload(scene);
                return loaded;
            }
            catch (Exception failure)
            {
                loaded?.Dispose();
                throw Failed(_accelerator is null ? "start" : _runner is null ? "compile the kernel" : "load the scene", failure);
            }
        }
    }

    /// <summary>ILGPU and the drivers throw exceptions of many types, and all mean the same to the caller.</summary>
    public DeviceException Failed(string purpose, Exception failure) =>
        new($"{name} could not {purpose}: {failure.GetBaseException().Message}", failure);

    /// <summary>Frees something of the device's. After a fault a driver refuses that too, which is no news.</summary>
    public void Release(IDisposable? resource)
    {
        lock (Gate)
        {
            try
            {
                resource?.Dispose();
            }
            catch (AcceleratorException)
            {
                // The driver frees it when the process ends.
            }
        }
    }

    public void Dispose()
    {
        Release(_runner);
        Release(_accelerator);
        Release(_context);
    }
}
