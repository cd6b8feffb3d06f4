using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Choosing;

/// <summary>Says which device a name means.</summary>
/// <param name="find">Lists the devices of a kind. That loads a driver, so it is asked for no more kinds than need be.</param>
internal sealed class DeviceChooser(Func<DeviceKind, IEnumerable<DeviceEntry>> find)
{
    public static DeviceChooser ForThisMachine => new(DeviceCatalog.Of);

    public IEnumerable<DeviceEntry> All =>
        new[] { DeviceKind.Cpu, DeviceKind.Cuda, DeviceKind.OpenCl, DeviceKind.Emulator }.SelectMany(find);

    /// <exception cref="DeviceException">The device is absent, or cannot be used.</exception>
    public DeviceEntry Choose(DeviceRequest request)
    {
        if (request.Kind == DeviceKind.Auto)
            return BestGpu() ?? find(DeviceKind.Cpu).Single();
        if (request.Kind == DeviceKind.Gpu)
            return BestGpu() ?? throw Refusal("there is no GPU that can be used");
        DeviceEntry[] named = [.. find(request.Kind).Where(entry => request.Number is null || entry.Name == request)];
        return Best(named) ?? throw Refusal(named is [{ Name.Number: not null } only]
            ? $"the device {only.Name} cannot be used: {only.Obstacle}"
            : $"there is no device {request}{(named.Length > 1 ? " that can be used" : "")}");
    }

    /// <summary>The chosen device and, unless one was named by its number, all others of its model.</summary>
    public DeviceEntry[] ChooseTeam(DeviceRequest request)
    {
        DeviceEntry first = Choose(request);
        return request.Number is not null || !first.IsGpu
            ? [first]
            : [.. find(first.Name.Kind).Where(other => other.Obstacle is null && other.Description == first.Description)];
    }

    private static DeviceEntry? Best(IEnumerable<DeviceEntry> entries) =>
        entries.Where(entry => entry.Obstacle is null).MaxBy(entry => (entry.IsGpu, entry.Strength));

    /// <summary>CUDA comes first: beside an NVIDIA card, what OpenCL offers is that card again, or the processor's own graphics.</summary>
    private DeviceEntry? BestGpu() => Best(find(DeviceKind.Cuda)) ?? Best(find(DeviceKind.OpenCl).Where(entry => entry.IsGpu));

    private DeviceException Refusal(string reason) =>
        new($"{reason}. This machine has:{string.Concat(All.Select(entry => $"{Environment.NewLine}  {entry}"))}");
}
