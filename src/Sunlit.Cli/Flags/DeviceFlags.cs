using System.Globalization;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Cli.Flags;

internal static class DeviceFlags
{
    public static FlagGroup For(Job job) => new(
        WorkFlags.Title,
        Flag(
            "auto (the default), cpu, gpu, cuda[:N], opencl[:N] or ilgpu-cpu. 'sunlit devices' lists them.",
            device => job.Device = device));

    public static Flag<DeviceRequest> Flag(string help, Action<DeviceRequest> take) =>
        new("--device", Text("NAME").Select(Read).Suggesting(() => DeviceRequest.Names), help, take);

    private static DeviceRequest Read(string name)
    {
        string[] parts = name.Split(':', 2);
        var kind = (DeviceKind)Array.IndexOf(DeviceRequest.Names, OneOf(parts[0], DeviceRequest.Names));
        if (parts.Length == 1)
            return new DeviceRequest(kind);
        if (kind is not (DeviceKind.Cuda or DeviceKind.OpenCl))
            throw new UsageException($"only cuda and opencl take a number, not {parts[0]}");
        return int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? new DeviceRequest(kind, number)
            : throw new UsageException($"a device's number is a whole number from 0, not '{parts[1]}'");
    }
}
