namespace Sunlit.Rendering.Devices;

/// <summary>Looks for a GPU's driver by its files alone. Loading ILGPU, or any driver, takes longer than a small render does.</summary>
internal static class GpuDrivers
{
    public static bool MayBePresent()
    {
        if (OperatingSystem.IsLinux())
            return MayBePresentUnder("/", IsSet("OCL_ICD_VENDORS") || IsSet("OCL_ICD_FILENAMES"));

        // The OpenCL of macOS is too old for ILGPU.
        return OperatingSystem.IsWindows()
            && (File.Exists(Path.Join(Environment.SystemDirectory, "nvcuda.dll"))
                || File.Exists(Path.Join(Environment.SystemDirectory, "OpenCL.dll")));
    }

    /// <param name="root">The root of a Linux file system, ending in a slash.</param>
    /// <param name="openClIsElsewhere">The environment names OpenCL's drivers, so its usual folder says nothing.</param>
    public static bool MayBePresentUnder(string root, bool openClIsElsewhere = false)
    {
        // NVIDIA's driver, before and after it has made its device files; its Tegra driver; and any GPU under WSL.
        if (File.Exists(root + "proc/driver/nvidia/version") || File.Exists(root + "dev/nvidiactl")
            || File.Exists(root + "dev/nvmap") || File.Exists(root + "dev/dxg"))
        {
            return true;
        }

        bool hasGpu = Directory.Exists(root + "dev/dri") || File.Exists(root + "dev/kfd") || File.Exists(root + "dev/mali0");
        return hasGpu && (openClIsElsewhere || HasOpenClForGpus(root + "etc/OpenCL/vendors"));
    }

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is not null;

    private static bool HasOpenClForGpus(string vendors)
    {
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
