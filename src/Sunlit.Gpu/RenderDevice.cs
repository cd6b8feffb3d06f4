using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Sunlit.Gpu.Choosing;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu;

/// <summary>A device to render on. It must outlive the renders that use it.</summary>
public sealed partial class RenderDevice : IDisposable
{
    private IRenderDevice? _device;
    private ILogger _logger = NullLogger.Instance;

    private RenderDevice()
    {
    }

    /// <summary>Those that can be opened on this machine, such as <c>cpu</c> and <c>cuda:0</c>.</summary>
    public static IEnumerable<string> Names =>
        DeviceChooser.ForThisMachine.All.Where(entry => entry.Obstacle is null).Select(entry => entry.Name.ToString());

    public string Name => _device switch
    {
        null => "cpu",
        IAccelerator gpu => gpu.Name,
        DeviceFleet fleet => fleet.Name,
        _ => "auto",
    };

    /// <param name="name">
    /// One of <see cref="Names"/>; or <c>gpu</c>, <c>cuda</c> or <c>opencl</c> for the best of that kind; or <c>auto</c>, which starts on
    /// the CPU and takes a GPU only where that proves right and faster.
    /// </param>
    /// <exception cref="ArgumentException">That is no device's name.</exception>
    /// <exception cref="NotSupportedException">This machine has no such device, or cannot use it.</exception>
    public static RenderDevice Open(string name = "auto")
    {
        ArgumentNullException.ThrowIfNull(name);
        string[] parts = name.Split(':', 2);
        int kind = Array.IndexOf(DeviceRequest.Names, parts[0]);
        var request = new DeviceRequest((DeviceKind)kind, byte.TryParse(parts.ElementAtOrDefault(1), out byte number) ? number : null);
        if (kind < 0 || request.ToString() != name)
            throw new ArgumentException($"'{name}' is not one of {string.Join(", ", DeviceRequest.Names)}.", nameof(name));
        try
        {
            var opened = new RenderDevice();
            if (request.Kind != DeviceKind.Auto)
                opened._device = GpuDevice.Named(request);
            else if (GpuDrivers.MayBePresent())
                opened._device = new AutoDevice(GpuDevice.Best, AutoDevice.UserVerdicts, warning => LogWarning(opened._logger, warning));
            return opened;
        }
        catch (DeviceException failure)
        {
            throw new NotSupportedException(failure.Message, failure);
        }
    }

    /// <summary>Gives settings with which a renderer, a bake, a meter or a batch uses this device.</summary>
    public RenderSettings Use(RenderSettings? settings = null)
    {
        settings ??= new RenderSettings();
        _logger = settings.Logger;
        return settings with { Device = _device };
    }

    public void Dispose() => (_device as IDisposable)?.Dispose();

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void LogWarning(ILogger logger, string warning);
}
