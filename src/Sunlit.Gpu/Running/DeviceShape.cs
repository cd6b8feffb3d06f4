using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.OpenCL;

namespace Sunlit.Gpu.Running;

/// <summary>How to cut work for a device.</summary>
/// <param name="GroupSize">Threads never work together, so groups are small, and one slow sample holds up few others.</param>
/// <param name="Threads">The most in a launch. Each needs a stack of pending rays.</param>
/// <param name="Batch">The samples that are copied to the device, and back, at one time.</param>
/// <param name="SmallestLaunch">A launch of fewer samples would leave processors idle, and so be no shorter.</param>
/// <param name="Wave">The most paths that the physical engine follows at once.</param>
internal readonly record struct DeviceShape(int GroupSize, int Threads, int Batch, int SmallestLaunch, int Wave)
{
    private const int GpuGroup = 64;

    // As many as any GPU keeps on one multiprocessor.
    private const int GpuThreadsPerProcessor = 2048;

    public KernelConfig GridOf(int threads) => new((threads + GroupSize - 1) / GroupSize, GroupSize);

    public static DeviceShape Of(Accelerator accelerator)
    {
        int processors = Math.Max(1, accelerator.NumMultiprocessors);

        // The emulator spends a thread of the system on each member of a group, and makes them meet between groups.
        if (accelerator.AcceleratorType == AcceleratorType.CPU)
            return new DeviceShape(1, processors, 1 << 14, 256 * processors, 1 << 14);
        if (accelerator is CLAccelerator { DeviceType: CLDeviceType.CL_DEVICE_TYPE_CPU })
            return new DeviceShape(1, 64 * processors, 1 << 14, 256 * processors, 1 << 14);
        int group = Math.Min(GpuGroup, accelerator.MaxNumThreadsPerGroup);
        return new DeviceShape(group, GpuThreadsPerProcessor * processors, 1 << 19, group * processors, 1 << 20);
    }
}
