using Sunlit.Rendering.Devices;
using Sunlit.Tests.Support;

namespace Sunlit.Gpu.Tests.Choosing;

internal sealed class GpuDriversTests
{
    [TestCase("etc/hostname", false)]
    [TestCase("etc/OpenCL/vendors/pocl.icd", false)]
    [TestCase("etc/OpenCL/vendors/pocl.icd dev/dri/renderD128", false)]
    [TestCase("etc/OpenCL/vendors/amdocl64.icd", false)]
    [TestCase("dev/dri/card0", false)]
    [TestCase("etc/OpenCL/vendors/pocl.icd etc/OpenCL/vendors/intel.icd dev/dri/renderD128", true)]
    [TestCase("etc/OpenCL/vendors/amdocl64.icd dev/kfd", true)]
    [TestCase("dev/nvidiactl", true)]
    [TestCase("proc/driver/nvidia/version", true)]
    public void AGpuNeedsBothADeviceAndItsDriver(string files, bool expected)
    {
        using var root = new ScratchFolder();
        foreach (string file in files.Split(' '))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(root.PathTo(file))!);
            root.Write(file, "");
        }

        Assert.That(GpuDrivers.MayBePresentUnder(root.Root + "/"), Is.EqualTo(expected));
    }
}
