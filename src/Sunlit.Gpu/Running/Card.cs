using System.Reflection;
using ILGPU;
using ILGPU.Runtime;
using Sunlit.Gpu.Compiling;

namespace Sunlit.Gpu.Running;

/// <summary>The kernels of an engine, with the features that a scene needs of them.</summary>
internal sealed record KernelOrder(MethodInfo[] Entries, FeatureSet Features);

/// <summary>One open device, and what serves one scene after another on it: kernels, working memory, and the last scene's tables.</summary>
internal sealed class Card : IDisposable
{
    private readonly Context _context = KernelLoader.CreateContext();
    private readonly List<(KernelOrder Order, ILGPU.Runtime.Kernel[] Kernels)> _loaded = [];
    private SceneMemory? _spare;

    public Card(Device device)
    {
        Accelerator = device.CreateAccelerator(_context);
        Shape = DeviceShape.Of(Accelerator);
        Working = new DeviceBuffer(Accelerator.DefaultStream);
    }

    public Accelerator Accelerator { get; }

    public DeviceShape Shape { get; }

    /// <summary>Held by the one thread that is launching kernels. Others copy their batches in and out meanwhile.</summary>
    public Lock Launching { get; } = new();

    /// <summary>What the kernels keep between launches. It is the thread's that holds <see cref="Launching"/>.</summary>
    public DeviceBuffer Working { get; }

    /// <summary>The most that <see cref="Working"/> should take.</summary>
    public long WorkingBudget => Math.Min(Accelerator.MemorySize / 8, 3L << 29);

    /// <summary>Kernels that were loaded for an earlier scene serve, if they have all that this one needs.</summary>
    public ILGPU.Runtime.Kernel[] Kernels(KernelOrder order, KernelLoader loader)
    {
        lock (_loaded)
        {
            foreach ((KernelOrder earlier, ILGPU.Runtime.Kernel[] kernels) in _loaded)
            {
                bool hasAll = Accelerator.AcceleratorType == AcceleratorType.CPU || earlier.Features.Covers(order.Features);
                if (earlier.Entries == order.Entries && hasAll)
                    return kernels;
            }

            _loaded.Add((order, loader.Load(Accelerator, order.Entries, order.Features)));
            return _loaded[^1].Kernels;
        }
    }

    public SceneMemory TakeMemory() => Interlocked.Exchange(ref _spare, null) ?? new SceneMemory(Accelerator);

    public void GiveBack(SceneMemory memory) => Release(Interlocked.Exchange(ref _spare, memory));

    /// <summary>Frees something of the device's. After a fault a driver refuses that too, which is no news.</summary>
    public static void Release(IDisposable? resource)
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

    /// <summary>An accelerator frees all that was made on it.</summary>
    public void Dispose()
    {
        Release(Accelerator);
        Release(_context);
    }
}
