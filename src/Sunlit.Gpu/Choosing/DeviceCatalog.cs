using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Sunlit.Rendering.Devices;
using static System.FormattableString;

namespace Sunlit.Gpu.Choosing;

/// <summary>Finds the devices of this machine.</summary>
internal static class DeviceCatalog
{
    static DeviceCatalog() => DriverLibrary.OfferToIlgpu();

    public static IEnumerable<DeviceEntry> Of(DeviceKind kind) => kind switch
    {
        DeviceKind.Cpu => [Cpu()],
        DeviceKind.Cuda => Find(kind, CudaDevice.GetDevices(_ => true), DriverLibrary.Cuda),
        DeviceKind.OpenCl => Find(kind, CLDevice.GetDevices(_ => true), DriverLibrary.OpenCl),
        DeviceKind.Emulator => [Emulator()],
        _ => [],
    };

    /// <summary>The model and the version of its driver. Devices for which it is the same give the same bytes.</summary>
    public static string DriverOf(Device device) => $"{device.Name.Trim()}, " + device switch
    {
        CudaDevice cuda => $"CUDA {cuda.DriverVersion}",
        CLDevice openCl => $"{openCl.PlatformName} {CLAPI.CurrentAPI.GetDeviceInfo(openCl.DeviceId, CLDeviceInfoType.CL_DRIVER_VERSION)}",
        _ => "emulated",
    };

    private static DeviceEntry Cpu()
    {
        int lanes = CpuKernels.Lanes(CpuKernels.AreWide);
        return new(new(DeviceKind.Cpu), Invariant($"{Environment.ProcessorCount} threads, vector width {lanes} ({32 * lanes} bits)"));
    }

    private static DeviceEntry Emulator() => new(new DeviceRequest(DeviceKind.Emulator), "ILGPU's emulator of a GPU, for testing")
    {
        // Two is the smallest warp that it allows. Only one thread of each is used.
        Device = new CPUDevice(2, 1, Environment.ProcessorCount),
    };

    private static IEnumerable<DeviceEntry> Find(DeviceKind kind, IReadOnlyList<Device> devices, DriverLibrary driver)
    {
        if (devices.Count > 0)
            return devices.Select((device, number) => Describe(new DeviceRequest(kind, number), device));
        string obstacle = driver.Load() != 0 ? "the driver finds no device" : $"there is no driver ({driver.File})";
        return [new DeviceEntry(new DeviceRequest(kind), "none") { Obstacle = obstacle }];
    }

    private static DeviceEntry Describe(DeviceRequest name, Device device)
    {
        string size = Invariant($"{device.NumMultiprocessors} processors, {device.MemorySize / (double)(1 << 30):0.#} GB");
        string model = device.Name.Trim();
        if (device is CudaDevice cuda)
        {
            return new DeviceEntry(name, $"{model}, GPU, {size}")
            {
                Device = device,
                IsGpu = true,
                Strength = (long)cuda.NumMultiprocessors * cuda.ClockRate,
                Obstacle = ObstacleTo(cuda),
            };
        }

        var openCl = (CLDevice)device;
        bool isGpu = (openCl.DeviceType & CLDeviceType.CL_DEVICE_TYPE_GPU) != 0;
        return new DeviceEntry(name, $"{model}, {(isGpu ? "GPU" : "not a GPU")}, {size}")
        {
            Device = device,
            IsGpu = isGpu,
            Strength = (long)openCl.NumMultiprocessors * openCl.ClockRate,
            Obstacle = ObstacleTo(openCl),
        };
    }

    private static string? ObstacleTo(CudaDevice device) =>
        device.Architecture is not null && device.InstructionSet is { } set && PTXCodeGenerator.SupportedInstructionSets.Contains(set)
            ? null
            : $"ILGPU does not know this model, or this version of the driver ({device.DriverVersion})";

    private static string? ObstacleTo(CLDevice device)
    {
        if (device.CLStdVersion < CLBackend.MinimumVersion)
            return $"its driver has OpenCL C {device.CLStdVersion.Major}.{device.CLStdVersion.Minor}, and ILGPU needs 2.0";
        return device.Capabilities.GenericAddressSpace ? null : "its driver lacks the generic address space, which ILGPU needs";
    }
}
