using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Sunlit.Gpu;
using Sunlit.Rendering.Devices;

namespace Sunlit.Cli.Jobs;

internal static class DeviceSetup
{
    /// <summary>Gives a job the device that it asks for. The result, which is null for the CPU, must outlive its renders.</summary>
    /// <exception cref="DeviceException">The device is absent, or cannot be used.</exception>
    public static IDisposable? Open(Job job)
    {
        IRenderDevice? device = job.Device.Kind switch
        {
            DeviceKind.Cpu => null,
            DeviceKind.Auto when !GpuDrivers.MayBePresent() => null,
            DeviceKind.Auto => new AutoDevice(Best, AutoDevice.UserVerdicts, job.Log.Warning),
            _ => Named(job.Device),
        };
        job.Settings = job.Settings with { Device = device };
        return device as IDisposable;
    }

    /// <summary>Apart, since merely compiling it loads ILGPU.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "The caller must not name a GPU type.")]
    private static IAccelerator? Best() => GpuDevice.Best();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IRenderDevice? Named(DeviceRequest request) => GpuDevice.Named(request);
}
