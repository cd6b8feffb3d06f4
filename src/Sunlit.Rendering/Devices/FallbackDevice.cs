using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Rendering.Devices;

/// <summary>Uses a device until it fails, and then warns once, and leaves the rest of the picture and all later ones to the CPU.</summary>
internal sealed class FallbackDevice(IRenderDevice preferred, Action<string> warn) : IRenderDevice
{
    private volatile bool _hasFailed;

    public ILoadedScene Load(ICompiledScene scene)
    {
        try
        {
            if (!_hasFailed)
                return new GuardedScene(this, preferred.Load(scene), scene.LoadOnCpu());
        }
        catch (DeviceException failure)
        {
            GiveUp(failure);
        }

        return scene.LoadOnCpu();
    }

    private void GiveUp(DeviceException failure)
    {
        if (!Interlocked.Exchange(ref _hasFailed, true))
            warn($"{failure.Message}; the CPU takes over");
    }

    private sealed class GuardedScene(FallbackDevice owner, ILoadedScene first, ILoadedScene cpu) : ILoadedScene
    {
        public string DeviceName => owner._hasFailed ? $"{first.DeviceName}, then {cpu.DeviceName}" : first.DeviceName;

        /// <summary>It stays the same after a failure, since the film has cut its work by it.</summary>
        public int PreferredBatch => first.PreferredBatch;

        public RayCounts Rays => first.Rays + cpu.Rays;

        public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
        {
            try
            {
                if (!owner._hasFailed)
                {
                    first.Trace(requests, probes, results);
                    return;
                }
            }
            catch (DeviceException failure)
            {
                owner.GiveUp(failure);
            }

            cpu.Trace(requests, probes, results);
        }

        public void Dispose()
        {
            first.Dispose();
            cpu.Dispose();
        }
    }
}
