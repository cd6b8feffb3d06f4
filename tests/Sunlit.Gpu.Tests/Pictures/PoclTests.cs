using ILGPU.Runtime;
using ILGPU.Runtime.OpenCL;
using Sunlit.Gpu.Choosing;
using Sunlit.Gpu.Compiling;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;

namespace Sunlit.Gpu.Tests.Pictures;

/// <summary>Runs the OpenCL that a GPU would be given. One kernel with every feature draws the gallery, to save time.</summary>
[TestFixture]
[Category("SystemPackages")]
internal sealed class PoclTests : DeviceTests
{
    private static KernelLoader Fresh => new(new DiskCache(null, ""));

    private static Device Pocl => DeviceCatalog.Of(DeviceKind.OpenCl)
        .FirstOrDefault(entry => entry is { Obstacle: null, Device: CLDevice { PlatformName: "Portable Computing Language" } })?.Device
        ?? throw new AssertionException("PoCL 7 was not found. .ci/run shows how to install it, and where OCL_ICD_VENDORS must point.");

    [TestCase("teapot", false)]
    [TestCase("sky", false)]
    [TestCase("principled cut-out", true)]
    public void KernelsWithOnlyTheScenesFeaturesDrawIt(string name, bool isPhysical)
    {
        using var device = new GpuDevice([Pocl], "PoCL") { Loader = Fresh };
        Scene scene = isPhysical ? Physical(name) : Gallery.Scenes[name];
        ShouldMatch(scene.Render(new RenderSettings { Device = device }), scene.Render(), isPhysical);
    }

    [Test]
    public void AKernelThatIsRefusedIsAnErrorWithTheDriversLog()
    {
        var loader = new KernelLoader(new DiskCache(null, "")) { Edit = _ => "#error no registers left" };
        using var device = new GpuDevice([Pocl], "card") { Loader = loader };
        DeviceException refusal = Assert.Throws<DeviceException>(() => Studio.Ball.Render(new RenderSettings { Device = device }))!;
        Assert.That(refusal.Message, Does.StartWith("card could not compile its kernels").And.Contain("no registers left"));
    }

    protected override GpuDevice Open() => new([Pocl], "PoCL") { Loader = Fresh, Specializes = false };
}
