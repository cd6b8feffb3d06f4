using ILGPU.Runtime;
using Sunlit.Gpu.Choosing;
using Sunlit.Gpu.Classic;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Physical;
using Sunlit.Gpu.Running;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Physical.Tracing;

namespace Sunlit.Gpu;

/// <summary>One ILGPU device, or several of one model, which give the same bytes and so share the work.</summary>
internal sealed class GpuDevice(IReadOnlyList<Device> devices, string name) : IAccelerator
{
    /// <summary>Deep limits and deep mixes are seldom reached together, and room for the worst would leave few threads.</summary>
    public const int UsualMostGuessedFans = 64;

    private readonly List<Card> _cards = [];
    private Docks? _docks;

    public string Name => name;

    public string Model => $"{devices[0].Name.Trim()} ({devices[0].AcceleratorType})";

    public string Driver => $"{DeviceCatalog.DriverOf(devices[0])} {KernelCompiler.Build}";

    public KernelLoader Loader { get; init; } = KernelLoader.OfUser;

    /// <summary>Without it the kernels have every feature, and so serve every scene.</summary>
    public bool Specializes { get; init; } = true;

    /// <summary>A thread starts with room for no more fans than this, until a batch needs more.</summary>
    public int MostGuessedFans { get; set; } = UsualMostGuessedFans;

    /// <summary>Is told how full the physical engine's launches are.</summary>
    public StageCounts? Counts { get; set; }

    /// <summary>By the last scene that was loaded.</summary>
    public long BytesSent { get; private set; }

    /// <summary>Null for the SIMD path.</summary>
    public static GpuDevice? Of(params DeviceEntry[] team) => team[0].Device is { } first
        ? new GpuDevice(
            [.. team.Select(entry => entry.Device!)], $"{string.Join('+', team.Select(entry => entry.Name))} ({first.Name.Trim()})")
        : null;

    /// <summary>The best GPUs of this machine that are of one model, or null if it has none.</summary>
    public static GpuDevice? Best() => Of(DeviceChooser.ForThisMachine.ChooseTeams(new DeviceRequest(DeviceKind.Auto))[0]);

    /// <summary>All that a name stands for. Null for the SIMD path.</summary>
    /// <exception cref="DeviceException">The device is absent, or cannot be used.</exception>
    public static IRenderDevice? Named(DeviceRequest request) => DeviceChooser.ForThisMachine.ChooseTeams(request) switch
    {
        [var only] => Of(only),
        var teams => new DeviceFleet([.. teams.Select(team => ((IAccelerator)Of(team)!, team.Sum(entry => entry.Strength)))]),
    };

    public static KernelOrder KernelsOf(ICompiledScene scene) =>
        scene is PhysicalScene physical ? GpuPaths.OrderFor(physical) : GpuScene.OrderFor((CompiledScene)scene);

    public Action PlanKernels(ICompiledScene scene)
    {
        KernelOrder order = OrderFor(scene);
        return () => Kernels(order);
    }

    /// <exception cref="DeviceException">A kernel does not compile, or the scene does not fit.</exception>
    public ILoadedScene Load(ICompiledScene scene)
    {
        ILGPU.Runtime.Kernel[][] kernels = Kernels(OrderFor(scene));
        Resident[] residents = [.. _cards.Select((card, number) => new Resident(card, kernels[number], card.TakeMemory()))];
        try
        {
            if (scene is PhysicalScene physical)
            {
                Upload(residents, physical.Tables, physical.Data.Geometry, physical.Data);
                return new GpuPaths(_docks!, residents, physical, Counts);
            }

            var classic = (CompiledScene)scene;
            Upload(residents, classic.Tables, classic.Data.Geometry, classic.Data);
            return new GpuScene(_docks!, residents, Math.Min(MostGuessedFans, PendingStack.Guess(classic)));
        }
        catch (Exception failure)
        {
            Array.ForEach(residents, resident => Card.Release(resident.Memory));
            throw Docks.Failed(name, "load the scene", failure);
        }
    }

    public void Dispose()
    {
        _docks?.Dispose();
        _cards.ForEach(card => card.Dispose());
    }

    private void Upload<TRoot>(Resident[] residents, TableStore tables, in GeometryData geometry, in TRoot root) where TRoot : unmanaged
    {
        foreach (Resident resident in residents)
            resident.Memory.Upload(tables, geometry, root);
        BytesSent = residents.Sum(resident => resident.Memory.BytesSent);
    }

    private KernelOrder OrderFor(ICompiledScene scene) =>
        Specializes ? KernelsOf(scene) : KernelsOf(scene) with { Features = FeatureSet.Everything };

    private ILGPU.Runtime.Kernel[][] Kernels(KernelOrder order)
    {
        try
        {
            lock (_cards)
            {
                while (_cards.Count < devices.Count)
                    _cards.Add(new Card(devices[_cards.Count]));
                _docks ??= new Docks(name, [.. _cards]);
            }

            return [.. _cards.Select(card => card.Kernels(order, Loader))];
        }
        catch (Exception failure)
        {
            throw Docks.Failed(name, _docks is null ? "start" : "compile its kernels", failure);
        }
    }
}
