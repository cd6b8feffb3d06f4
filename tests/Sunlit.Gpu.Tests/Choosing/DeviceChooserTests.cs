using Sunlit.Gpu.Choosing;
using Sunlit.Rendering.Devices;

namespace Sunlit.Gpu.Tests.Choosing;

internal sealed class DeviceChooserTests
{
    private static readonly DeviceEntry CpuOpenCl = new(new DeviceRequest(DeviceKind.OpenCl, 0), "A CPU") { Strength = 1000 };
    private static readonly DeviceEntry NoCuda = new(new DeviceRequest(DeviceKind.Cuda), "none") { Obstacle = "there is no driver" };

    [Test]
    public void AutoTakesNeitherAnEmulatorNorOpenClOnACpu() => Assert.That(Choose(DeviceKind.Auto, NoCuda, CpuOpenCl), Is.EqualTo("cpu"));

    [TestCase(DeviceKind.Auto, "cuda:1")]
    [TestCase(DeviceKind.Gpu, "cuda:1")]
    [TestCase(DeviceKind.Cuda, "cuda:1")]
    [TestCase(DeviceKind.OpenCl, "opencl:1")]
    [TestCase(DeviceKind.Emulator, "ilgpu-cpu")]
    public void TheStrongestGpuThatWorksIsTaken(DeviceKind kind, string expected)
    {
        DeviceEntry broken = Gpu(DeviceKind.Cuda, 2, 90) with { Obstacle = "too new" };
        DeviceEntry[] machine =
            [Gpu(DeviceKind.Cuda, 0, 10), Gpu(DeviceKind.Cuda, 1, 20), broken, CpuOpenCl, Gpu(DeviceKind.OpenCl, 1, 50)];
        Assert.That(Choose(kind, machine), Is.EqualTo(expected));
    }

    [Test]
    public void WithoutCudaAutoTakesAGpuThroughOpenCl() =>
        Assert.That(Choose(DeviceKind.Auto, NoCuda, CpuOpenCl, Gpu(DeviceKind.OpenCl, 1, 5)), Is.EqualTo("opencl:1"));

    [Test]
    public void OpenClOnACpuCanBeAskedForByName() => Assert.That(Choose(DeviceKind.OpenCl, CpuOpenCl), Is.EqualTo("opencl:0"));

    [Test]
    public void ANumberPicksThatDevice()
    {
        DeviceChooser chooser = Machine(Gpu(DeviceKind.Cuda, 0, 10), Gpu(DeviceKind.Cuda, 1, 20));
        Assert.That(chooser.Choose(new DeviceRequest(DeviceKind.Cuda, 0)).Strength, Is.EqualTo(10));
    }

    [Test]
    public void GpusOfOneModelWorkTogether_UnlessOneIsNamed()
    {
        DeviceChooser chooser = Machine(
            Gpu(DeviceKind.Cuda, 0, 10) with { Description = "Another" }, Gpu(DeviceKind.Cuda, 1, 20), Gpu(DeviceKind.Cuda, 2, 20),
            Gpu(DeviceKind.Cuda, 3, 5) with { Description = "Too weak" });
        IEnumerable<string> Teams(DeviceRequest request) =>
            chooser.ChooseTeams(request).Select(team => string.Join('+', team.Select(entry => entry.Name)));
        Assert.That(Teams(new DeviceRequest(DeviceKind.Gpu)), Is.EqualTo(["cuda:1+cuda:2", "cuda:0"]));
        Assert.That(Teams(new DeviceRequest(DeviceKind.Cuda, 2)), Is.EqualTo(["cuda:2"]));
    }

    [TestCase(DeviceKind.Gpu, null, "there is no GPU that can be used.")]
    [TestCase(DeviceKind.Cuda, null, "there is no device cuda.")]
    [TestCase(DeviceKind.OpenCl, 7, "there is no device opencl:7.")]
    [TestCase(DeviceKind.OpenCl, 1, "the device opencl:1 cannot be used: too old.")]
    public void ARefusalListsWhatIsThere(DeviceKind kind, int? number, string reason)
    {
        DeviceChooser chooser = Machine(NoCuda, CpuOpenCl, Gpu(DeviceKind.OpenCl, 1, 5) with { Obstacle = "too old" });
        DeviceException refusal = Assert.Throws<DeviceException>(() => chooser.Choose(new DeviceRequest(kind, number)))!;
        Assert.That(refusal.Message, Does.StartWith(reason).And.Contain("opencl:0   A CPU").And.Contain("there is no driver"));
    }

    private static DeviceEntry Gpu(DeviceKind kind, int number, long strength) =>
        new(new DeviceRequest(kind, number), "A GPU") { IsGpu = true, Strength = strength };

    private static DeviceChooser Machine(params DeviceEntry[] entries) => new(kind =>
        kind is DeviceKind.Cpu or DeviceKind.Emulator ? DeviceCatalog.Of(kind) : entries.Where(entry => entry.Name.Kind == kind));

    private static string Choose(DeviceKind kind, params DeviceEntry[] entries) =>
        Machine(entries).Choose(new DeviceRequest(kind)).Name.ToString();
}
