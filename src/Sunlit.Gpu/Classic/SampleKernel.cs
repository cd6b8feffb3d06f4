using System.Runtime.CompilerServices;
using ILGPU;
using Sunlit.Gpu.Kernel;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Lanes;

namespace Sunlit.Gpu.Classic;

/// <summary>The device's memory, as the kernel takes it. Each is a buffer of bytes, which the kernel gives its type.</summary>
internal struct Buffers
{
    /// <summary>From the scene's <see cref="SceneData"/> on.</summary>
    public ArrayView<byte> Scene;
    public ArrayView<byte> Requests;
    public ArrayView<byte> Probes;
    public ArrayView<byte> Results;
    public ArrayView<byte> Tallies;
    public ArrayView<byte> Pending;
}

/// <summary>The classic engine's one entry point. A thread follows all the paths of a sample, and then takes another.</summary>
internal static unsafe class SampleKernel
{
    public static void Run(Buffers buffers, Launch launch)
    {
        int number = Grid.GlobalIndex.X;
        if (number >= launch.Threads)
            return;

        byte* scene = Addresses.Of(ref buffers.Scene[0]), results = Addresses.Of(ref buffers.Results[0]);
        byte* requests = Addresses.Of(ref buffers.Requests[0]), probes = Addresses.Of(ref buffers.Probes[0]);
        ref Tally tally = ref Addresses.At<Tally>(Addresses.Of(ref buffers.Tallies[0]), number);
        Unsafe.SkipInit(out Visits stacks);
        ThreadMemory memory = default;
        memory.Visits = Addresses.Of(ref stacks);
        memory.Pending = Addresses.Offset(Addresses.Of(ref buffers.Pending[0]), (long)number * launch.PendingCapacity * sizeof(Fan));
        memory.PendingCapacity = launch.PendingCapacity;
        memory.HasProbes = launch.HasProbes;
        memory.Tally = tally;
        var thread = new GpuThread(scene, (ThreadMemory*)Addresses.Of(ref memory));
        for (int place = launch.First + number; place < launch.End; place += launch.Threads)
        {
            int sample = launch.SampleAt(place);
            if (sample >= launch.Samples)
                continue;
            memory.Request = Addresses.Offset(requests, (long)sample * sizeof(SampleRequest));
            memory.Probe = Addresses.Offset(probes, (long)sample * launch.HasProbes * sizeof(Probe));
            Integrator<GpuThread, SingleLane>.Render(thread, 1);
            Addresses.At<SampleResult>(results, sample) = memory.Result;
        }

        tally = memory.Tally;
    }
}
