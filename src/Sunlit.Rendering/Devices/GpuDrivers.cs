namespace Sunlit.Rendering.Devices;

/// <summary>Looks for a GPU's driver by its files alone. Loading ILGPU, or any driver, takes longer than a small render does.</summary>
internal static class GpuDrivers
{
    public static bool MayBePresent()
    {
        if (OperatingSystem.IsLinux())
            return MayBePresentUnder("/");

        // The OpenCL of macOS is too old for ILGPU.
        return OperatingSystem.IsWindows()
            && (File.Exists(Path.Join(Environment.SystemDirectory, "nvcuda.dll"))
                || File.Exists(Path.Join(Environment.SystemDirectory, "OpenCL.dll")));
    }

    /// <param name="root">The root of a Linux file system, ending in a slash.</param>
    public static bool MayBePresentUnder(string root)
    {
        // NVIDIA's driver, before and after it has made its device files; its Tegra driver; and any GPU under WSL.
        if (File.Exists(root + "proc/driver/nvidia/version") || File.Exists(root + "dev/nvidiactl")
            || File.Exists(root + "dev/nvmap") || File.Exists(root + "dev/dxg"))
        {
            return true;
        }

        bool hasGpu = Directory.Exists(root + "dev/dri") || File.Exists(root + "dev/kfd") || File.Exists(root + "dev/mali0");
        return hasGpu && HasOpenClForGpus(root + "etc/OpenCL/vendors");
    }

    private static bool HasOpenClForGpus(string vendors)
    {
        if (Environment.GetEnvironmentVariable("OCL_ICD_VENDORS") is not null
            || Environment.GetEnvironmentVariable("OCL_ICD_FILENAMES") is not null)
        {
            return true;
        }

        try
        {
            return Directory.Exists(vendors) && Array.Exists(Directory.GetFiles(vendors, "*.icd"), file => !IsForCpus(file));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Nor could OpenCL itself read the list.
            return false;
        }
    }

    private static bool IsForCpus(string file) =>
        Path.GetFileNameWithoutExtension(file) is "pocl" or "intel64" or "intel-cpu" or "oclgrind";
}
