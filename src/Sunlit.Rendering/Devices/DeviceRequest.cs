using System.Globalization;

namespace Sunlit.Rendering.Devices;

/// <summary>In the order of <see cref="DeviceRequest.Names"/>.</summary>
internal enum DeviceKind
{
    Auto,
    Cpu,
    Gpu,
    Cuda,
    OpenCl,
    Emulator,
}

/// <summary>A device as users name it, such as <c>gpu</c> or <c>cuda:1</c>. The default is <c>auto</c>.</summary>
/// <param name="Number">Which of the CUDA or OpenCL devices, from 0. Null means the best.</param>
internal readonly record struct DeviceRequest(DeviceKind Kind, int? Number = null)
{
    public static string[] Names => ["auto", "cpu", "gpu", "cuda", "opencl", "ilgpu-cpu"];

    public override string ToString() =>
        Number is { } number ? string.Create(CultureInfo.InvariantCulture, $"{Names[(int)Kind]}:{number}") : Names[(int)Kind];
}
