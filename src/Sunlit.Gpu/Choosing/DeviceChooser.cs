using ILGPU.Runtime.OpenCL;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Choosing;

/// <summary>Says which device a name means.</summary>
/// <param name="find">Lists the devices of a kind. That loads a driver, so it is asked for no more kinds than need be.</param>
internal sealed class DeviceChooser(Func<DeviceKind, IEnumerable<DeviceEntry>> find)
{
    // The last frame of a GPU that is weaker than the best by more than this would keep the others waiting.
    private const int WidestGap = 3;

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

    /// <summary>
    /// The chosen device and, unless one was named by its number, all others of its model; and then, a team for each model, the other
    /// GPUs that are worth having. Those are of the same maker, since strengths of different makers cannot be compared.
    /// </summary>
    public DeviceEntry[][] ChooseTeams(DeviceRequest request)
    {
        DeviceEntry first = Choose(request);
        if (request.Number is not null || !first.IsGpu)
            return [[first]];
        bool IsPeer(DeviceEntry other) => other is { Obstacle: null, IsGpu: true } && other.Strength * WidestGap >= first.Strength
            && (other.Device as CLDevice)?.Vendor == (first.Device as CLDevice)?.Vendor;
        IEnumerable<DeviceEntry> peers = find(first.Name.Kind).Where(IsPeer).OrderByDescending(other => other.Strength);
        return [.. peers.GroupBy(other => other.Description).Select(team => team.ToArray())];
    }

    private static DeviceEntry? Best(IEnumerable<DeviceEntry> entries) =>
        entries.Where(entry => entry.Obstacle is null).MaxBy(entry => (entry.IsGpu, entry.Strength));

    /// <summary>CUDA comes first: beside an NVIDIA card, what OpenCL offers is that card again, or the processor's own graphics.</summary>
    private DeviceEntry? BestGpu() => Best(find(DeviceKind.Cuda)) ?? Best(find(DeviceKind.OpenCl).Where(entry => entry.IsGpu));

    private DeviceException Refusal(string reason) =>
        new($"{reason}. This machine has:{string.Concat(All.Select(entry => $"{Environment.NewLine}  {entry}"))}");
}
