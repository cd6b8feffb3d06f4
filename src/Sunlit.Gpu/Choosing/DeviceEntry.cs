using ILGPU.Runtime;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Choosing;

/// <summary>A device that is there, or a kind of device of which there is none.</summary>
/// <param name="Name">As <c>--device</c> takes it.</param>
internal sealed record DeviceEntry(DeviceRequest Name, string Description)
{
    /// <summary>Why it cannot be used, or null if it can.</summary>
    public string? Obstacle { get; init; }

    /// <summary>False for an emulator, and for OpenCL on a CPU, which are slower than the SIMD path.</summary>
    public bool IsGpu { get; init; }

    /// <summary>Ranks GPUs of one kind, roughly: multiprocessors times clock rate.</summary>
    public long Strength { get; init; }

    /// <summary>Null for the SIMD path, and where there is no device.</summary>
    public Device? Device { get; init; }

    /// <summary>One line, for a list.</summary>
    public override string ToString() => $"{Name,-11}{Description}{(Obstacle is null ? "" : $"; cannot be used: {Obstacle}")}";
}
