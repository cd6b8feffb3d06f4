using Sunlit.Gpu.Choosing;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu;

/// <summary>A device to render on. It must outlive the renders that use it.</summary>
public sealed class RenderDevice : IDisposable
{
    private readonly GpuDevice? _gpu;

    private RenderDevice(GpuDevice? gpu) => _gpu = gpu;

    /// <summary>Those that can be opened on this machine, such as <c>cpu</c> and <c>cuda:0</c>.</summary>
    public static IEnumerable<string> Names =>
        DeviceChooser.ForThisMachine.All.Where(entry => entry.Obstacle is null).Select(entry => entry.Name.ToString());

    public string Name => _gpu?.Name ?? "cpu";

    /// <param name="name">
    /// One of <see cref="Names"/>; or <c>gpu</c>, <c>cuda</c> or <c>opencl</c> for the best of that kind; or <c>auto</c>, which may be the
    /// CPU.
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
            return new RenderDevice(GpuDevice.Of(DeviceChooser.ForThisMachine.ChooseTeam(request)));
        }
        catch (DeviceException failure)
        {
            throw new NotSupportedException(failure.Message, failure);
        }
    }

    /// <summary>Gives settings with which a renderer, a bake, a meter or a batch uses this device.</summary>
    public RenderSettings Use(RenderSettings? settings = null) => (settings ?? new RenderSettings()) with { Device = _gpu };

    public void Dispose() => _gpu?.Dispose();
}
