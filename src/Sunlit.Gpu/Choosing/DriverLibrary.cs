using System.Runtime.InteropServices;
using System.Runtime.Loader;
using ILGPU;

namespace Sunlit.Gpu.Choosing;

/// <summary>
/// The native library of a driver. On Linux, ILGPU asks for it without a version (libcuda.so), a link that comes only with development
/// packages. So the runtime is told of the file that the driver itself installs.
/// </summary>
/// <param name="Import">The name that ILGPU asks for on Linux.</param>
internal sealed record DriverLibrary(string Import, string WindowsFile)
{
    public static DriverLibrary Cuda { get; } = new("cuda", "nvcuda.dll");
    public static DriverLibrary OpenCl { get; } = new("OpenCL", "OpenCL.dll");

    public string File => OperatingSystem.IsWindows() ? WindowsFile : $"lib{Import}.so.1";

    /// <summary>Zero if it is not installed.</summary>
    public nint Load() => NativeLibrary.TryLoad(File, out nint handle) ? handle : 0;

    /// <summary>Must come before ILGPU's first call to a driver, since it does not try twice.</summary>
    public static void OfferToIlgpu() =>
        AssemblyLoadContext.GetLoadContext(typeof(Context).Assembly)!.ResolvingUnmanagedDll +=
            (_, name) => name == Cuda.Import ? Cuda.Load() : name == OpenCl.Import ? OpenCl.Load() : 0;
}
