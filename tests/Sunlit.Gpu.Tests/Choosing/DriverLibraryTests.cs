using System.Reflection;
using System.Runtime.InteropServices;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Sunlit.Gpu.Choosing;

namespace Sunlit.Gpu.Tests.Choosing;

internal sealed class DriverLibraryTests
{
    [Test]
    public void TheNamesAreThoseThatIlgpuImports()
    {
        Assert.That(ImportsOf(typeof(CudaAPI)), Does.Contain(DriverLibrary.Cuda.Import));
        Assert.That(ImportsOf(typeof(CLAPI)), Does.Contain(DriverLibrary.OpenCl.Import));
    }

    private static string?[] ImportsOf(Type api) =>
    [
        .. api.Assembly.GetTypes().Where(api.IsAssignableFrom)
            .SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Select(method => method.GetCustomAttribute<DllImportAttribute>()?.Value).Distinct(),
    ];
}
