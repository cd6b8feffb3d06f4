using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Memory;
using Sunlit.Rendering.Compiling;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Plugins;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Classic.Tracing;

/// <summary>A scene as flat tables, which any device can render. A pass does not change it, but gives a copy that holds more.</summary>
internal sealed record CompiledScene(Scene Source, TableStore Tables, SceneData Data) : ICompiledScene, IDisposable
{
    public required InstanceList Instances { get; init; }
    public required IReadOnlyList<PhotonSource> PhotonSources { get; init; }
    public required SceneSummary Summary { get; init; }

    /// <summary>Null unless the kernels call users' code, and so have to stay on the CPU.</summary>
    public required IPluginSet? Plugins { get; init; }

    /// <summary>If set, that engine lights the scene, and these tables have no lights.</summary>
    public ICompiledScene? OtherEngine { get; init; }

    public int LightSurfaceCount => Instances.LightSurfaceCount;
    public IProbeSource? LensProbes => Source.Camera?.Lens is CustomLens lens ? new LensProbes(lens, Source, Data.Camera) : null;

    public CompiledScene With(GiData gi) => this with { Data = Data with { Gi = gi } };

    public CpuWorker CreateWorker(CachePass pass = CachePass.Use)
    {
        var worker = new CpuWorker(Data, Tables, pass);
        Plugins?.Attach(this, worker);
        return worker;
    }

    public ILoadedScene LoadOnCpu() => new CpuScene(this);

    public void Dispose() => Tables.Dispose();
}

internal interface IPluginSet
{
    /// <summary>What to call one of them, such as "shader".</summary>
    string Kind { get; }

    void Attach(CompiledScene scene, CpuWorker worker);
}
