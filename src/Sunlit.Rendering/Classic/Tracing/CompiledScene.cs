using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Memory;
using Sunlit.Rendering.Classic.Gi;
using Sunlit.Rendering.Classic.Hosting;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Classic.Tracing;

/// <summary>A scene as flat tables, which any device can render.</summary>
internal sealed class CompiledScene(Scene source, TableStore tables) : IDisposable
{
    /// <summary>The GI passes fill in their parts of it after compiling.</summary>
    public SceneData Data;

    public Scene Source => source;
    public TableStore Tables => tables;

    public InstanceList Instances { get; set; } = new([], []);
    public int LightSurfaceCount => Instances.LightSurfaceCount;
    public IReadOnlyList<PhotonSource> PhotonSources { get; set; } = [];
    public SceneSummary Summary { get; set; } = new();

    /// <summary>Null unless the scene uses users' code, and so has to stay on the CPU.</summary>
    public PluginSet? Plugins { get; set; }

    public CpuWorker CreateWorker() => Plugins?.CreateWorker(Data) ?? new CpuWorker(Data, tables);

    public void Dispose() => tables.Dispose();
}
