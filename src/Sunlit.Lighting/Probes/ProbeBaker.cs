using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering;
using Sunlit.Rendering.Baking.Walls;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Lighting.Probes;

/// <summary>Bakes light probes and cube maps of one scene, which it compiles once.</summary>
public sealed class ProbeBaker : IDisposable
{
    internal const int UsualSamples = 1 << 14;
    internal const int MostSamples = 1 << 22;
    internal const int LargestCube = 4096;

    private const int PathsAtOnce = 4096;

    // One sample of each light and one gather ray for each path.
    private const float Share = 1e-6f;

    private static readonly Vec3[] Axes = [Vec3.UnitX, -Vec3.UnitX, Vec3.UnitY, -Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitZ];

    private readonly Renderer _renderer;
    private readonly PreparedScene _prepared;

    /// <exception cref="SceneException">The scene cannot be rendered.</exception>
    public ProbeBaker(Scene scene, RenderSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scene);
        _renderer = new Renderer(settings);

        // A wider filter would mix each face of a cube with the one beside it in the strip.
        scene = scene with { Options = scene.Options with { BakeInstance = null, Filter = "box", CustomFilter = null, FilterSize = 0f } };
        _prepared = _renderer.Prepare(scene, null, cancellation);
    }

    private CompiledScene Compiled => _prepared.Compiled;

    /// <param name="samples">The paths that start at each point.</param>
    public IReadOnlyList<LightProbe> Bake(
        IReadOnlyList<Vec3> points, int samples = UsualSamples, IProgress<RenderProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(samples);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(samples, MostSamples);
        using ILoadedScene device = _renderer.DeviceFor(Compiled).Load(Compiled.OtherEngine ?? Compiled);
        using var cpu = new CpuScene(Compiled);
        var probes = new LightProbe[points.Count];
        int done = 0;
        Workers.Of(Compiled.Source.Options.Threads, cancellation).For(probes.Length, index =>
        {
            Rgb[] coefficients =
                Project(device, points[index], Sequence.Hash((uint)Compiled.Source.Options.Seed, (uint)index), samples, cancellation);
            using CpuScene.Lease lease = cpu.Borrow();
            var enclosure = new Enclosure(Compiled, lease.Worker, device);
            probes[index] =
                new LightProbe(points[index], [.. coefficients], Array.Exists(Axes, axis => enclosure.IsBuried(points[index], axis)));
            lock (probes)
                progress?.Report(new RenderProgress("Probing", (double)++done / probes.Length));
        });
        return probes;
    }

    /// <summary>What is seen from a point, as six faces side by side: +x, −x, +y, −y, +z and −z, each turned as in OpenGL.</summary>
    /// <param name="size">The side of a face, in pixels.</param>
    public Picture CubeMap(Vec3 point, int size, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, LargestCube);
        Scene source = Compiled.Source;
        CompiledScene strip = Compiled with { Source = source with { Options = source.Options with { Width = 6 * size, Height = size } } };
        using var sink = new MemorySink();
        _renderer.Render(
            _prepared with { Compiled = strip }, new RenderJob(sink) { Probes = new CubeRays(point, size) }, null, cancellation);
        return sink.Picture;
    }

    public void Dispose()
    {
        _prepared.Dispose();
        _renderer.Dispose();
    }

    /// <summary>
    /// Measures the irradiance on normals spread over a Fibonacci sphere, and divides the cosine lobe out of its harmonics. Rays that
    /// only looked round would never meet a point light, and would seldom meet the sun.
    /// </summary>
    private static Rgb[] Project(ILoadedScene device, Vec3 point, uint seed, int samples, CancellationToken cancellation)
    {
        const double GoldenAngle = 2.399963229728653;

        // The paths of one normal are stratified as a set, which leaves far less noise than a normal for each would.
        int inSet = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(Math.Sqrt(samples) / 2));
        int normals = (samples + inSet - 1) / inSet;
        samples = normals * inSet;
        int batch = Math.Min(samples, Math.Max(PathsAtOnce, device.PreferredBatch));
        (var requests, var sensors, var results) = (new SampleRequest[batch], new Probe[batch], new SampleResult[batch]);
        var sums = new Rgb[LightProbe.Count];
        for (int first = 0; first < samples; first += batch)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(batch, samples - first);
            for (int index = 0; index < count; index++)
            {
                (int set, int path) = Math.DivRem(first + index, inSet);
                double height = 1 - (2.0 * set + 1) / normals, radius = Math.Sqrt(1 - height * height);
                (double sine, double cosine) = Math.SinCos(GoldenAngle * set);
                var normal = new Vec3((float)(radius * cosine), (float)(radius * sine), (float)height);
                requests[index] = new SampleRequest(0f, 0f, Sequence.Hash(seed, (uint)set), (uint)path, Share);
                sensors[index] = new Probe { Kind = ProbeKind.Sensor, Origin = point, Direction = -normal, Measure = LightSources.All };
            }
            device.Trace(requests.AsSpan(0, count), sensors.AsSpan(0, count), results.AsSpan(0, count));
            for (int harmonic = 0; harmonic < sums.Length; harmonic++)
            {
                Rgb sum = Rgb.Black;
                for (int index = 0; index < count; index++)
                    sum += results[index].Color * LightProbe.Harmonic(harmonic, -sensors[index].Direction);

                // A sensor shows the irradiance over π, and each stands for its share of the sphere's 4π.
                sums[harmonic] += sum * (4f * MathF.PI * MathF.PI / samples / LightProbe.CosineLobe(harmonic));
            }
        }
        return sums;
    }

    private sealed class CubeRays(Vec3 point, int size) : IProbeSource
    {
        public void Aim(ReadOnlySpan<SampleRequest> requests, Span<Probe> probes)
        {
            for (int index = 0; index < requests.Length; index++)
            {
                int face = Math.Clamp((int)(requests[index].X / size), 0, 5);
                float right = 2f * (requests[index].X / size - face) - 1f, up = 2f * requests[index].Y / size - 1f;
                Vec3 way = face switch
                {
                    0 => new(1f, up, -right),
                    1 => new(-1f, up, right),
                    2 => new(right, 1f, -up),
                    3 => new(right, -1f, up),
                    4 => new(right, up, 1f),
                    _ => new(-right, up, -1f),
                };
                probes[index] = new Probe { Kind = ProbeKind.Ray, Origin = point, Direction = way.Normalized() };
            }
        }
    }
}
