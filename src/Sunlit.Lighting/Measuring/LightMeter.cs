using System.Numerics;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Sampling;
using Sunlit.Lighting.Measuring.Spectra;
using Sunlit.Lighting.Measuring.Surfaces;
using Sunlit.Rendering;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Physical.Compiling;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Sensors;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Lighting.Measuring;

/// <summary>
/// Measures the light in a scene. Stratified samples are not independent, so their own spread says nothing of the error; the whole
/// measurement is made several times over instead, with photons and sky samples of its own each time, and the spread of those is given.
/// </summary>
public sealed class LightMeter(RenderSettings settings)
{
    internal const int Rounds = 16;
    internal const int FewestSamples = Rounds;
    internal const int MostSamples = 1 << 22;

    private const int UsualSamples = 1 << 14;
    private const int UsualPaths = 1 << 25;
    private const int PathsInPiece = 2048;

    /// <summary>The physical engine follows paths to their ends, so it takes fewer where there is much to measure.</summary>
    private const int UsualPhysicalPaths = 1 << 23;

    private const int PhotonsForSample = 256, LeastPhotons = 1 << 22;

    /// <summary>What to report in real units. The scene's GI engine must then be the physical one.</summary>
    public SpectralRequest? Spectral { get; init; }

    /// <param name="samples">For each sensor and each side of each instance. Null is 16,384, and fewer if there are thousands.</param>
    /// <exception cref="SceneException">The scene cannot be measured.</exception>
    public Measurement Measure(
        Scene scene, int? samples = null, IProgress<RenderProgress>? progress = null, CancellationToken cancellation = default)
    {
        if (scene.Sensors.IsEmpty && scene.Instances.IsEmpty)
            throw new SceneException("the scene has neither sensors nor instances to measure");
        if (Spectral is { IsSound: false })
            throw new InvalidOperationException(
                $"There may be up to {SpectralRequest.MostBands} bands, with edges that rise within 280 to 2,500 nm.");
        using var renderer = new Renderer(settings with { ShiftsSkySamples = true, Report = ReportOnce() });
        scene = Stilled(scene);
        var workers = Workers.Of(scene.Options.Threads, cancellation);
        if (PhysicalCompiler.SettingsOf(scene) is not null)
            return MeasurePhysically(renderer, scene, samples, progress, workers);
        if (Spectral is not null)
            throw new SceneException("real units need the physical engine: set the scene's Gi to a PhysicalGi");
        // Spectra that are purer than the primaries have negative channels.
        scene = scene with
        {
            Lights = [.. scene.Lights.Select(light => LightColors.SpectrumOf(light) is not null && LightColors.ColorOf(light) is { } color
                ? LightColors.With(light, RealUnits.Positive(color))
                : light)],
        };

        // Compiling comes first, since it is what checks the meshes.
        PreparedScene prepared = renderer.Prepare(scene, null, cancellation);
        ILoadedScene? device = null;
        try
        {
            var sensors = new SensorMeter(scene);
            var instances = new InstanceMeter(scene.Instances, Samplers(scene));
            int inRound = SamplesInRound(samples, UsualPaths, sensors.Count + 2 * instances.Count);
            for (int number = 0; number < Rounds; number++)
            {
                progress?.Report(new RenderProgress("Measuring", (double)number / Rounds));
                uint seed = Sequence.Hash((uint)scene.Options.Seed, (uint)number);
                if (number > 0 && SharesNoise(scene))
                {
                    device?.Dispose();
                    device = null;
                    PreparedScene next =
                        renderer.Prepare(scene with { Options = scene.Options with { Seed = (int)seed } }, null, cancellation);
                    prepared.Dispose();
                    prepared = next;
                }
                device ??= renderer.DeviceFor(prepared.Compiled).Load(prepared.Compiled);
                var round = new Round(prepared.Compiled, device, seed, inRound);
                Share(round, sensors.Count, sensors.Measure, workers);
                Share(round, instances.Count, instances.Measure, workers);
            }
            progress?.Report(new RenderProgress("Measuring", 1));
            return new Measurement(sensors.Readings, instances.Readings, inRound * Rounds);
        }
        finally
        {
            device?.Dispose();
            prepared.Dispose();
        }
    }

    private Measurement MeasurePhysically(
        Renderer renderer, Scene scene, int? samples, IProgress<RenderProgress>? progress, Workers workers)
    {
        var spectral = new SpectralScene(scene, Spectral?.Edges ?? [], settings.Report);
        using PreparedScene prepared = renderer.Prepare(spectral.Scene, null, workers.Cancellation);
        IReadOnlyList<PointSensor> sensors = new SensorMeter(scene).Sensors;
        bool isDay = scene.Lights.Any(light => light is SkyLight { IsMeanOfDay: true });
        SpectralRequest? request = Spectral is { Unit: LightUnit.Ppfd } ? Spectral with { HasDailySum = isDay } : Spectral;
        int inRound = SamplesInRound(samples, UsualPhysicalPaths, sensors.Count + 2 * scene.Instances.Length);
        int photons =
            Math.Max(inRound * PhotonsForSample, samples is null || scene.Instances.Length > PhotonsForSample ? LeastPhotons / Rounds : 0);
        return new PhysicalMeter(spectral, prepared.Compiled, sensors, Samplers(scene), request)
            .Measure(Rounds, inRound, photons, workers, done => progress?.Report(new RenderProgress("Measuring", done)));
    }

    private static int SamplesInRound(int? samples, int usualPaths, int sides)
    {
        int usual = Math.Clamp(usualPaths / Math.Max(1, sides), 8 * Rounds, UsualSamples);
        return (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(samples ?? usual, FewestSamples, MostSamples)) / Rounds;
    }

    private static void Share(Round round, int count, Action<Round, CpuWorker, int, int> measure, Workers workers)
    {
        using var cpu = new CpuScene(round.Scene);
        workers.ForPieces(count, Math.Max(1, Math.Max(PathsInPiece, round.Device.PreferredBatch) / round.Samples), (first, end) =>
        {
            using CpuScene.Lease lease = cpu.Borrow();
            measure(round, lease.Worker, first, end);
        });
    }

    /// <summary>Whether preparing the scene draws random numbers that every path then shares.</summary>
    private static bool SharesNoise(Scene scene) =>
        scene.Options is { Caustics: not null } or { Gi: InstantGi or IrradianceCacheGi { GlobalMap: not null } }
        || scene.Lights.Any(light => light is SunSkyLight or ImageLight);

    /// <summary>The scene as its shutter opens, with no camera, and with triangles for every shape that is made of faces.</summary>
    private static Scene Stilled(Scene scene)
    {
        var faceted = new Dictionary<Shape, Shape>(ReferenceEqualityComparer.Instance);
        Shape Facet(Shape shape) => faceted.TryGetValue(shape, out Shape? known) ? known : faceted[shape] = shape switch
        {
            ShapeGenerator generator => Facet(generator.Generate()),
            Sphere or Cylinder or Torus => shape,
            _ => ShapeCompiler.ForBaking(shape) ?? shape,
        };
        float time = scene.Camera?.ShutterOpen ?? 0f;
        Instance Still(Instance instance) => instance with { Shape = Facet(instance.Shape), Motion = instance.Motion.At(time) };
        return scene with
        {
            Camera = null,
            Options = scene.Options with { BakeInstance = null },
            Instances = [.. scene.Instances.Select(Still)],

            // A locked light's few directions are an error that no number of samples removes.
            Lights = [.. scene.Lights.Select(light => light is ImageLight { Locked: true } image ? image with { Locked = false } : light)],
        };
    }

    private static SurfaceSampler?[] Samplers(Scene scene)
    {
        var known = new Dictionary<Shape, SurfaceSampler?>(ReferenceEqualityComparer.Instance);
        SurfaceSampler? Of(Shape shape) =>
            known.TryGetValue(shape, out SurfaceSampler? sampler) ? sampler : known[shape] = SurfaceSampler.Of(shape);
        return [.. scene.Instances.Select(instance => instance.Motion.First.TryInvert(out _) ? Of(instance.Shape) : null)];
    }

    /// <summary>Each round that compiles the scene again finds the same things to warn of.</summary>
    private Action<Diagnostic> ReportOnce()
    {
        HashSet<Diagnostic> reported = [];
        return diagnostic =>
        {
            if (reported.Add(diagnostic))
                settings.Report?.Invoke(diagnostic);
        };
    }
}
