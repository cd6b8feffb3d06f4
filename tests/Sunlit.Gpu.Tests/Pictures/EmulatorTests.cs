using Sunlit.Gpu.Choosing;
using Sunlit.Gpu.Physical;
using Sunlit.Imaging;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Gpu.Tests.Pictures;

[TestFixture]
internal sealed class EmulatorTests : DeviceTests
{
    [Test]
    public void TwoCardsGiveTheBytesOfOne()
    {
        DeviceEntry emulator = DeviceCatalog.Of(DeviceKind.Emulator).Single();
        using GpuDevice team = GpuDevice.Of(emulator, emulator)!;
        Scene scene = Studio.Ball.SeenFrom(new Vec3(1f, -4f, 2f), Vec3.Zero, 260, 200).With(options => options with { Threads = 4 });
        Assert.That(scene.Render(new RenderSettings { Device = team }).Pixels.SequenceEqual(scene.Render(OnDevice).Pixels));
    }

    [Test]
    public void TheNextFrameSendsOnlyWhatChanged()
    {
        Scene first = Studio.Showing(new Teapot { Subdivisions = 24 }, 0.01f), second = first.Lit(Stage.Beam(new Vec3(1f, -1f, 2f)));
        using var renderer = new Renderer(OnDevice);
        renderer.Render(first);
        long whole = Device.BytesSent;
        ShouldMatch(renderer.Render(second), second.Render());
        Assert.That((whole > 1_000_000, Device.BytesSent < 20_000), Is.EqualTo((true, true)), $"{whole}, then {Device.BytesSent}");
    }

    [Test]
    public void WhoeverWinsARace_ThePictureIsWhollyTheirs([Values] bool isPhysical)
    {
        Scene scene = (isPhysical ? Physical("sky") : Gallery.Scenes["sky"]).SeenFrom(new Vec3(1f, -4f, 2f), Vec3.Zero, 160, 120);
        Picture emulated = scene.Render(OnDevice), own = scene.Render();

        // It is not disposed of, since the device is the fixture's.
        var auto = new AutoDevice(() => Device, new DiskCache(null, ""), Assert.Fail) { Patience = default };
        Picture raced = scene.Render(new RenderSettings { Device = auto });
        Assert.That(raced.Pixels.SequenceEqual(own.Pixels), Is.Not.EqualTo(raced.Pixels.SequenceEqual(emulated.Pixels)));
    }

    [Test]
    public void LaunchesAreFull()
    {
        var counts = new StageCounts();
        using var counted = new GpuDevice([DeviceCatalog.Of(DeviceKind.Emulator).Single().Device!], "emulator") { Counts = counts };
        Studio.Ball.WithGi(new PhysicalGi { Samples = 32 }).Render(new RenderSettings { Device = counted });
        Assert.That(counts.Shares.Select(stage => stage.Share), Has.Exactly(7).Items.And.All.InRange(0.85, 1));
    }

    [Test]
    public void PathsStartAsOthersEnd()
    {
        var counts = new StageCounts();
        using var counted = new GpuDevice([DeviceCatalog.Of(DeviceKind.Emulator).Single().Device!], "emulator") { Counts = counts };
        Studio.Ball.SeenFrom(new Vec3(1f, -4f, 2f), Vec3.Zero, 16, 16).WithGi(new PhysicalGi { Samples = 256 })
            .Render(new RenderSettings { Device = counted });

        // These are four pools of paths. Taken in turn, each would drain to nothing before the next began.
        Assert.That(counts.Steps.Take(4), Is.All.GreaterThan(0.87 * 16 * 16 * 64));
        Assert.That(counts.Steps.SkipWhile(paths => paths > 0.87 * 16 * 16 * 64), Is.Ordered.Descending);
    }

    protected override GpuDevice Open() => GpuDevice.Of(DeviceCatalog.Of(DeviceKind.Emulator).Single())!;
}
