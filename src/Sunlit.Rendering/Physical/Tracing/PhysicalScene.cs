using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;

namespace Sunlit.Rendering.Physical.Tracing;

/// <summary>A scene as the physical engine's tables. They belong to the compiled scene that it came with.</summary>
/// <param name="Plugins">Null unless the kernels call users' code, and so have to stay on the CPU.</param>
internal sealed record PhysicalScene(PhysicalGi Settings, PhysicalData Data, TableStore Tables, IPathPlugins? Plugins) : ICompiledScene
{
    public required bool HasCatcher { get; init; }

    public required TableOwners Owners { get; init; }

    public ILoadedScene LoadOnCpu() => new CpuPaths(this);

    public PhysicalScene With(PathOptions options) => this with { Data = Data with { Options = Data.Options | options } };
}

/// <summary>What in the scene the tables' entries were made of, for those who must tell one light or material from another.</summary>
internal sealed record TableOwners
{
    public List<Light> Distants { get; } = [];

    /// <summary>Points are the first emitters.</summary>
    public List<Light> Points { get; } = [];

    public IReadOnlyDictionary<Shader, int> Materials { get; init; } = new Dictionary<Shader, int>();
}

/// <summary>What a device gives when it loads a <see cref="PhysicalScene"/>. Its <c>Trace</c> follows one path for each request.</summary>
internal interface ILoadedPaths : ILoadedScene
{
    /// <summary>Adds each task's paths to the sums with the same index. It is called from several threads at once.</summary>
    /// <param name="probes">Null for the camera.</param>
    /// <param name="whitens">The first surface that the camera meets is taken as white and diffuse.</param>
    void Sample(ReadOnlySpan<PixelTask> tasks, Span<PixelSums> sums, IProbeSource? probes, bool whitens, CancellationToken cancellation);
}
