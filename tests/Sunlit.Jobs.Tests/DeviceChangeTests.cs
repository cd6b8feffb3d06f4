using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes.Gi;
using Sunlit.Tests.Support;

namespace Sunlit.Jobs.Tests;

/// <summary>A picture comes from one device. The stand-ins paint theirs in one grey, so a mixture would show.</summary>
internal sealed class DeviceChangeTests
{
    private const string Ball = """
        image { resolution 128 96 aa 0 0 filter box } bucket 16 row
        camera { type pinhole eye 0 -4 0 target 0 0 0 up 0 0 1 fov 50 aspect 1.333333 }
        light { type point color 1 1 1 power 500 p 3 -4 6 }
        shader { name red type diffuse diff 0.8 0.1 0.1 }
        object { shader red type sphere c 0 0 0 r 1 }
        """;

    private readonly Warnings _warnings = new();
    private ScratchFolder _folder = null!;

    [SetUp]
    public void Begin()
    {
        _folder = new ScratchFolder();
        _warnings.Clear();
    }

    [TearDown]
    public void End() => _folder.Dispose();

    [TestCase("first", 0)]
    [TestCase("second", 1)]
    public void ACheckpointServesOnlyTheDeviceThatMadeIt(string model, int warnings)
    {
        using var stop = new CancellationTokenSource();
        using Painter first = new("first", 1f) { Traced = samples => { if (samples > 9000) stop.Cancel(); } }, next = new(model, 2f);
        Assert.Catch<OperationCanceledException>(() => On(first).Run(null, stop.Token));
        On(next).Run();
        Assert.That(Greys("a.exr"), Is.EquivalentTo(warnings == 0 ? [1f, 2f] : (float[])[2f]));
        Assert.That(_warnings, Has.Exactly(warnings).Items.And.All.StartWith("the picture was begun on first"));
        Assert.That(_folder.PathTo("a.exr.checkpoint"), Does.Not.Exist);
    }

    [Test]
    public void PathsAreTakenFurtherOnlyByTheDeviceThatTracedThem()
    {
        long PathsTraced(string model, int samples)
        {
            using var device = new Painter(model, null);
            Batch batch = On(device) with
            {
                Edit = scene => scene with { Options = scene.Options with { Gi = new PhysicalGi { Samples = samples, Bounces = 0 } } },
            };
            File.Delete(_folder.PathTo("a.exr"));
            batch.Run();
            return device.OnCpu!.Rays.Nearest;
        }

        long two = PathsTraced("first", 2);
        Assert.That(PathsTraced("first", 4), Is.EqualTo(two).Within(10).Percent);
        Assert.That(_warnings, Is.Empty);
        Assert.That(PathsTraced("second", 6), Is.EqualTo(3 * two).Within(10).Percent);
        Assert.That(_warnings, Has.One.Items.And.All.StartWith("the picture was begun on first"));
        Assert.That(PathsTraced("second", 8), Is.EqualTo(two).Within(10).Percent);
    }

    [Test]
    public void DevicesOfDifferentModelsRenderWholeFramesAtOnce_ByTheirStrength()
    {
        TaskCompletionSource strongHasBegun = new(), weakHasBegun = new();
        static void Meet(TaskCompletionSource own, TaskCompletionSource other)
        {
            own.TrySetResult();
            other.Task.Wait();
        }

        using Painter strong = new("strong", 1f) { Traced = _ => Meet(strongHasBegun, weakHasBegun) };
        using Painter weak = new("weak", 2f) { Traced = _ => Meet(weakHasBegun, strongHasBegun) };
        using var fleet = new DeviceFleet([(strong, 200), (weak, 100)]);
        (On(fleet) with { Frames = (1, 9) }).Run();
        float[] greys = [.. Enumerable.Range(1, 9).Select(frame => Greys($"a.000{frame}.exr").Single())];
        Assert.That(greys, Is.EqualTo(Enumerable.Range(1, 9).Select(frame => fleet.For(frame) == strong ? 1f : 2f)));
        Assert.That(greys, Has.Exactly(6).EqualTo(1f));
    }

    private Batch On(IRenderDevice device) => new(_folder.Write("ball.sc", Ball), _folder.PathTo("a.exr"))
    {
        Settings = new RenderSettings { Device = device, Logger = _warnings },
        Edit = scene => scene with { Options = scene.Options with { Threads = 1 } },
    };

    private float[] Greys(string picture) =>
        [.. Picture.Load(_folder.PathTo(picture)).Pixels.ToArray().Select(pixel => pixel.X).Distinct()];

    private sealed class Warnings : ConcurrentQueue<string>, ILogger
    {
        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (IsEnabled(logLevel))
                Enqueue(formatter(state, exception));
        }
    }

    /// <param name="grey">Without one, it is the CPU under another name.</param>
    private sealed class Painter(string model, float? grey) : IAccelerator, ILoadedScene
    {
        private int _samples;

        public string Name => model;
        public string Model => model;
        public string Driver => "";
        public string DeviceName => model;
        public int PreferredBatch => 1;
        public RayCounts Rays => default;
        public Action<int>? Traced { get; init; }

        /// <summary>The last scene that it left to the CPU.</summary>
        public ILoadedScene? OnCpu { get; private set; }

        public Action PlanKernels(ICompiledScene scene) => () => { };

        public ILoadedScene Load(ICompiledScene scene) => grey is null ? OnCpu = scene.LoadOnCpu() : this;

        public void Trace(ReadOnlySpan<SampleRequest> requests, ReadOnlySpan<Probe> probes, Span<SampleResult> results)
        {
            Traced?.Invoke(_samples += requests.Length);
            results.Fill(new SampleResult { Color = Rgb.Grey(grey!.Value), Alpha = 1f });
        }

        public void Dispose()
        {
        }
    }
}
