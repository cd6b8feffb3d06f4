using Sunlit.Gpu.Choosing;
using Sunlit.Gpu.Tests.Pictures;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;

namespace Sunlit.Gpu.Tests.Choosing;

internal sealed class FallbackDeviceTests
{
    private static Scene Scene => Studio.Ball.With(options => options with { AaMin = 1, AaMax = 2 });

    [Test]
    public void AKernelThatDoesNotCompileLeavesThePictureToTheCpu()
    {
        using GpuDevice broken = Uncompilable();
        ShouldFinishWithOneWarning(broken, "card could not compile the kernel: no registers; the CPU takes over");
    }

    [Test]
    public void ADeviceThatFailsHalfWayLeavesTheRestToTheCpu() =>
        ShouldFinishWithOneWarning(new FailingDevice(goodBatches: 2), "out of memory; the CPU takes over");

    [Test]
    public void ANamedDeviceThatFailsIsAnError()
    {
        using GpuDevice broken = Uncompilable();
        Assert.That(() => Scene.Render(new RenderSettings { Device = broken }), Throws.TypeOf<DeviceException>());
    }

    private static GpuDevice Uncompilable() => new(DeviceCatalog.Of(DeviceKind.Emulator).Single().Device!, "card")
    {
        Compile = _ => throw new NotSupportedException("no registers"),
    };

    private static void ShouldFinishWithOneWarning(IRenderDevice device, string warning)
    {
        List<string> warnings = [];
        var settings = new RenderSettings { Device = new FallbackDevice(device, warnings.Add) };
        for (int frame = 0; frame < 2; frame++)
            Assert.That(Scene.Render(settings).Pixels.SequenceEqual(Scene.Render().Pixels));
        Assert.That(warnings, Is.EqualTo(new[] { warning }));
    }

    private sealed class FailingDevice(int goodBatches) : IRenderDevice
    {
        public ILoadedScene Load(ICompiledScene scene) => new FailingScene(scene.LoadOnCpu(), goodBatches);
    }

    private sealed class FailingScene(ILoadedScene cpu, int goodBatches) : ILoadedScene
    {
        public string DeviceName => "card";

        public int PreferredBatch => 1;

        public RayCounts Rays => cpu.Rays;

        public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
        {
            results[..requests.Length].Fill(new SampleResult { Color = Rgb.Grey(99f) });
            if (Interlocked.Decrement(ref goodBatches) < 0)
                throw new DeviceException("out of memory");
            cpu.Trace(requests, probes, results);
        }

        public void Dispose() => cpu.Dispose();
    }
}
