using System.Runtime.InteropServices;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Textures;

namespace Sunlit.Kernels.Cpu;

/// <summary>What plug-ins need of a worker: to be called from its kernels, and to carry on a path from the middle.</summary>
internal sealed unsafe partial class CpuWorker
{
    /// <summary>The worker disposes of it.</summary>
    public void Attach<THost>(THost host) where THost : class, IPluginCalls<VectorLanes>, ITexturePlugins, IDisposable =>
        _memory->Plugins = GCHandle.ToIntPtr(GCHandle.Alloc(host));

    /// <summary>Gives the colour of what <paramref name="start"/> queues and pushes for sample 0.</summary>
    /// <param name="showsLights">Takes the slower way with shadow rays, which is the one that shows samples to plug-ins.</param>
    public Rgb Continue<TState>(SampleRequest request, bool showsLights, in TState state, PathStart<TState> start)
    {
        SampleResult result = default;
        CacheFinding finding = default;
        _memory->Findings = &finding;
        _memory->Requests = &request;
        _memory->Results = &result;
        _memory->Probes = null;
        _memory->PendingCount = 0;
        _memory->ListsLights = showsLights;
        start(Device, state);
        Integrator<CpuDevice, VectorLanes>.Run(Device, 0, fromProbes: false);
        return result.Color;
    }

    private void DetachPlugins()
    {
        if (_memory->Plugins == 0)
            return;
        ((IDisposable)Device.Plugins).Dispose();
        GCHandle.FromIntPtr(_memory->Plugins).Free();
    }

    internal delegate void PathStart<TState>(CpuDevice device, in TState state);
}
