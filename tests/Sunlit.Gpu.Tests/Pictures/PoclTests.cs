using System.Text.RegularExpressions;
using ILGPU.Backends;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime.OpenCL;
using Sunlit.Gpu.Choosing;
using Sunlit.Gpu.Compiling;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Tests.Pictures;

/// <summary>
/// Runs the generated OpenCL. PoCL 3.1 lacks the generic address space; but on a CPU all spaces are one, so the word can be left out.
/// That is true of no GPU, which is why this is done here and not in the product.
/// </summary>
[TestFixture]
[Category("SystemPackages")]
internal sealed class PoclTests : DeviceTests
{
    protected override GpuDevice Open()
    {
        CLDevice? device = DeviceCatalog.Of(DeviceKind.OpenCl).Select(entry => entry.Device).OfType<CLDevice>()
            .FirstOrDefault(found => found.PlatformName == "Portable Computing Language");
        Assert.That(device, Is.Not.Null, "PoCL is not installed; Debian has it as pocl-opencl-icd.");
        typeof(CLCapabilityContext).GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!.SetValue(device.Capabilities, true);
        return new GpuDevice(device, "PoCL") { Compile = CompileForOneAddressSpace };
    }

    private static CLCompiledKernel CompileForOneAddressSpace(Backend backend)
    {
        var kernel = (CLCompiledKernel)KernelCompiler.Compile(backend);
        OpenClSource.TextOf(kernel) = Regex.Replace(kernel.Source.Replace("__generic ", ""), @"\)view_(\d+)", ")(ulong)view_$1");
        return kernel;
    }
}
