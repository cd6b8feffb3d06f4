using Sunlit.Gpu.Choosing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Tests.Pictures;

/// <summary>Runs the kernel's own IL, so it tests our code, and not ILGPU's compiler.</summary>
[TestFixture]
internal sealed class EmulatorTests : DeviceTests
{
    protected override GpuDevice Open() => new(DeviceCatalog.Of(DeviceKind.Emulator).Single().Device!, "ilgpu-cpu");
}
