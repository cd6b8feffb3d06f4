using System.Numerics;
using Sunlit.Gpu.Choosing;
using Sunlit.Gpu.Tests.Pictures;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Tests.Support;

namespace Sunlit.Gpu.Tests.Choosing;

/// <summary>The devices are stand-ins that paint a picture in their own number, and wait for each other where a test says so.</summary>
internal sealed class AutoDeviceTests
{
    private const int Buckets = 8;
    private const float OfCpu = 1f, OfGpu = 2f;

    private readonly List<string> _warnings = [];
    private ScratchFolder _folder = null!;

    [SetUp]
    public void Begin()
    {
        _folder = new ScratchFolder();
        _warnings.Clear();
    }

    [TearDown]
    public void End() => _folder.Dispose();

    [Test]
    public void AShortJobOpensNoGpu()
    {
        int opened = 0;
        IAccelerator? Open()
        {
            opened++;
            return null;
        }

        using var auto = new AutoDevice(Open, Verdicts(), _warnings.Add) { Patience = TimeSpan.FromHours(1) };
        Assert.That(Studio.Ball.Render(new RenderSettings { Device = auto }).Pixels.SequenceEqual(Studio.Ball.Render().Pixels));
        Assert.That(opened, Is.Zero);
    }

    [Test]
    public void ABrokenDriverCostsOnlyAWarning()
    {
        var warned = new TaskCompletionSource<string>();
        using var auto =
            new AutoDevice(() => throw new DllNotFoundException("no libcuda"), Verdicts(), warned.SetResult) { Patience = default };
        Assert.That(Paint(auto, _ => warned.Task.Wait(CancellationToken.None)), Is.All.EqualTo(OfCpu));
        Assert.That(warned.Task.Result, Is.EqualTo("the GPUs could not be listed: no libcuda; the CPU takes over"));
    }

    [Test]
    public void TheCpuDoesNotWaitForKernels()
    {
        using var compiling = new ManualResetEventSlim();
        var never = new TaskCompletionSource();
        using AutoDevice auto = Auto(new StandIn { Compile = () => { compiling.Set(); never.Task.Wait(); } });
        Assert.That(Paint(auto, halfWay: _ => compiling.Wait(CancellationToken.None)), Is.All.EqualTo(OfCpu));
        never.SetResult();
    }

    [Test]
    public void AGpuThatAgreesAndCatchesUpHasTheWholePicture_AndIsNotProbedAgain()
    {
        StandIn first = new(), later = new();
        using AutoDevice auto = Auto(first), nextRun = Auto(later);
        float[] three = [.. Paint(auto, UntilStopped), .. Paint(auto, UntilStopped), .. Paint(nextRun, UntilStopped)];
        Assert.That(three, Is.All.EqualTo(OfGpu));
        Assert.That((first.Probes, later.Probes, _warnings.Count), Is.EqualTo((1, 0, 0)));
    }

    [TestCase(1.05f)]
    [TestCase(float.NaN)]
    public void AGpuThatDisagreesIsNotUsed_AndIsRemembered(float level)
    {
        var first = new StandIn { Level = level };
        using AutoDevice auto = Auto(first);
        Assert.That(Paint(auto, _ => first.Unloaded.Task.Wait(CancellationToken.None)), Is.All.EqualTo(OfCpu));
        Assert.That(Verdicts().Read(AutoDevice.KeyOf(first, new Blank())), Is.EqualTo([(byte)Verdict.Wrong]));
        Assert.That(_warnings, Is.EqualTo(["card does not draw what the CPU does, so it is not used; see 'sunlit devices --test'"]));
    }

    [Test]
    public void AGpuThatFallsBehindIsGivenUp_AndRemembered()
    {
        var gpu = new StandIn { Step = 1e-12 };
        using var auto = new AutoDevice(() => gpu, Verdicts(), _warnings.Add) { Patience = default, Trial = default };
        Assert.That(Paint(auto, _ => gpu.Unloaded.Task.Wait(CancellationToken.None)), Is.All.EqualTo(OfCpu));
        Assert.That(Verdicts().Read(AutoDevice.KeyOf(gpu, new Blank())), Is.EqualTo([(byte)Verdict.Slower]));
    }

    [Test]
    public void AGpuThatFailsAfterWinningLeavesNothingInThePicture()
    {
        using AutoDevice auto = Auto(new StandIn { GoodBuckets = 6 });
        Assert.That(Paint(auto, UntilStopped), Is.All.EqualTo(OfCpu));
        Assert.That(Paint(auto, _ => { }), Is.All.EqualTo(OfCpu));
        Assert.That(_warnings, Is.EqualTo(["out of memory; the CPU takes over"]));
    }

    [Test]
    public void AnOwnerWhoCanBeginAgainGetsAGpusBucketsAtOnce_AndIsToldOfItsFailure()
    {
        using AutoDevice auto = Auto(new StandIn { GoodBuckets = 6 });
        using var sink = new MemorySink();
        Assert.Throws<OtherDeviceException>(() => Paint(auto, UntilStopped, sink, new PictureOrigin()));
        Assert.That(sink.Picture.Pixels.ToArray().Sum(pixel => pixel.X), Is.EqualTo(6 * OfGpu));
        Assert.That(Paint(auto, _ => { }, origin: new PictureOrigin()), Is.All.EqualTo(OfCpu));
    }

    [TestCase("the CPU", OfCpu)]
    [TestCase("a card", OfGpu)]
    public void APictureIsResumedOnTheDeviceThatBeganIt(string device, float wanted)
    {
        using AutoDevice auto = Auto(new StandIn { Waits = false });
        Assert.That(Paint(auto, _ => { }, origin: new PictureOrigin { Device = device }), Is.All.EqualTo(wanted));
        Assert.Throws<OtherDeviceException>(() => Paint(auto, _ => { }, origin: new PictureOrigin { Device = "another card" }));
    }

    [Test]
    public void ACancelledPictureHandsOnWhatWasMade()
    {
        using var auto = new AutoDevice(() => null, Verdicts(), _warnings.Add) { Patience = TimeSpan.FromHours(1) };
        using var user = new CancellationTokenSource();
        using var sink = new MemorySink();
        Assert.Catch<OperationCanceledException>(() => Paint(auto, _ => user.Cancel(), sink, user: user.Token));
        Assert.That(sink.Picture.Pixels.ToArray().Sum(pixel => pixel.X), Is.EqualTo(Buckets / 2 * OfCpu));
    }

    [Test]
    public void TheEmulatorPassesTheProbe()
    {
        using GpuDevice emulator = GpuDevice.Of(DeviceCatalog.Of(DeviceKind.Emulator).Single())!;
        using var renderer = new Renderer();
        using PreparedScene prepared = renderer.Prepare(Gallery.Scenes["near panel"], null, default);
        using PreparedScene other = renderer.Prepare(Studio.Ball, null, default);
        using ILoadedScene cpu = prepared.Compiled.LoadOnCpu(), same = emulator.Load(prepared.Compiled), wrong = other.Compiled.LoadOnCpu();
        var probe = new DeviceCheck(40, 30, null);
        Assert.That((probe.Agree(cpu, same), probe.Agree(cpu, wrong)), Is.EqualTo((true, false)));
    }

    private static void UntilStopped(CancellationToken stop)
    {
        if (stop.CanBeCanceled)
            stop.WaitHandle.WaitOne();
    }

    /// <param name="halfWay">What the CPU does in the middle of the picture.</param>
    private static float[] Paint(
        AutoDevice auto, Action<CancellationToken> halfWay, MemorySink? given = null, PictureOrigin? origin = null,
        CancellationToken user = default)
    {
        var paths = new Paths();
        using var own = new MemorySink();
        MemorySink sink = given ?? own;
        sink.Begin(new PictureLayout(Buckets, 1, null, []));
        var work = new PictureWork(new Blank(), new DeviceCheck(Buckets, 1, null), (loaded, attempt) =>
        {
            StandIn? gpu = ((Painter)loaded).Gpu;
            attempt.Progress?.Report(new RenderProgress(RenderProgress.Rendering, 0));
            for (int index = 0; index < Buckets; index++)
            {
                var bucket = new PixelRect(index, 0, 1, 1);
                if (gpu is null && index == Buckets / 2)
                    halfWay(attempt.Cancellation);
                attempt.Cancellation.ThrowIfCancellationRequested();
                if (index == gpu?.GoodBuckets)
                    throw new DeviceException("out of memory");
                attempt.Store!.Write(index, [gpu is null ? OfCpu : OfGpu]);
                attempt.Sink.Write(bucket, 0, [new Vector4(gpu is null ? OfCpu : OfGpu)]);
                attempt.Progress?.Report(new RenderProgress(RenderProgress.Rendering, (index + 1) * (gpu?.Step ?? 1.0 / Buckets)));
                if (gpu is null && index == Buckets / 2 - 1)
                    ((Painter)loaded).Scene.CpuIsHalfWay.TrySetResult();
            }

            return (Buckets, null);
        });
        auto.Render(work, new Attempt(sink, null, user) { Store = paths, Origin = origin });
        Assert.That(paths.Written, Has.Count.EqualTo(Buckets));
        return [.. sink.Picture.Pixels.ToArray().Select(pixel => pixel.X), .. paths.Written];
    }

    private DiskCache Verdicts() => new(_folder.PathTo("cache"), ".verdict");

    private AutoDevice Auto(StandIn gpu) =>
        new(() => gpu, Verdicts(), _warnings.Add) { Patience = default, Trial = TimeSpan.FromHours(1) };

    private sealed class Paths : IPathStore
    {
        public List<float> Written { get; } = [];

        public void Open(int floatsInPatch)
        {
        }

        public bool TryRead(int patch, Span<float> sums) => false;

        public void Write(int patch, ReadOnlySpan<float> sums) => Written.Add(sums[0]);
    }

    private sealed class Blank : ICompiledScene
    {
        public TaskCompletionSource CpuIsHalfWay { get; } = new();

        public ILoadedScene LoadOnCpu() => new Painter(this, null);
    }

    private sealed class StandIn : IAccelerator
    {
        public string Name => "card";
        public string Model => "a card";
        public bool Waits { get; init; } = true;
        public string Driver => "1.0";
        public TaskCompletionSource Unloaded { get; } = new();
        public Action Compile { get; init; } = () => { };
        public float Level { get; init; } = 1f;
        public double Step { get; init; } = 1.0 / Buckets;
        public int GoodBuckets { get; init; } = Buckets;
        public int Probes { get; set; }

        public Action PlanKernels(ICompiledScene scene) => Compile;

        public ILoadedScene Load(ICompiledScene scene)
        {
            if (Waits)
                ((Blank)scene).CpuIsHalfWay.Task.Wait();
            return new Painter((Blank)scene, this);
        }

        public void Dispose()
        {
        }
    }

    private sealed record Painter(Blank Scene, StandIn? Gpu) : ILoadedScene
    {
        public string DeviceName => Gpu?.Name ?? "cpu";
        public int PreferredBatch => 1;
        public RayCounts Rays => default;

        public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
        {
            Gpu?.Probes += 1;
            results.Fill(new SampleResult { Color = Rgb.Grey(Gpu?.Level ?? 1f) });
        }

        public void Dispose() => Gpu?.Unloaded.TrySetResult();
    }
}
