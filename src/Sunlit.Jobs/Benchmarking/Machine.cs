using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>What a time depends on besides the program. It leaves out the machine's name, since records get published.</summary>
internal sealed record Machine(string Processor, int Processors, int VectorBits, string System, string Runtime)
{
    public static Machine This() => new(
        ProcessorName() ?? RuntimeInformation.ProcessArchitecture.ToString(),
        Environment.ProcessorCount,
        Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0,
        RuntimeInformation.OSDescription,
        RuntimeInformation.FrameworkDescription);

    public bool HasSameHardware(Machine other) =>
        Processor == other.Processor && Processors == other.Processors && VectorBits == other.VectorBits;

    private static string? ProcessorName()
    {
        if (!OperatingSystem.IsLinux())
            return Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER");
        try
        {
            string? line = File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
            return line?.Split(':', 2)[^1].Trim();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
