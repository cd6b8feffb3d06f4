using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Sunlit.Gpu;
using Sunlit.Gpu.Choosing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Cli.Jobs;

internal static class DeviceSetup
{
    /// <summary>Gives a job the device that it asks for. The result, which is null for the CPU, must outlive its renders.</summary>
    /// <exception cref="DeviceException">The device is absent, or cannot be used.</exception>
    public static IDisposable? Open(Job job) =>
        job.Device.Kind == DeviceKind.Cpu || (job.Device.Kind == DeviceKind.Auto && !GpuDrivers.MayBePresent()) ? null : Search(job);

    /// <summary>Apart, since merely compiling it loads ILGPU.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "The caller must not name a GPU type.")]
    private static IDisposable? Search(Job job)
    {
        DeviceEntry chosen = DeviceChooser.ForThisMachine.Choose(job.Device);
        if (chosen.Device is null)
            return null;
        var device = new GpuDevice(chosen.Device, $"{chosen.Name} ({chosen.Device.Name.Trim()})");
        bool mayFallBack = job.Device.Kind == DeviceKind.Auto;
        job.Settings = job.Settings with { Device = mayFallBack ? new FallbackDevice(device, job.Log.Warning) : device };
        return device;
    }
}
