using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;

namespace Sunlit.Rendering.Tests;

/// <summary>Asks the kernels about a scene directly, with no camera, filter or film in between.</summary>
internal sealed class Meter : IDisposable
{
    private readonly Renderer _renderer;
    private readonly PreparedScene _prepared;

    public Meter(Scene scene, RenderSettings? settings = null)
    {
        _renderer = new Renderer(settings);
        _prepared = _renderer.Prepare(scene, null, CancellationToken.None);
        Worker = _prepared.Compiled.CreateWorker();
    }

    /// <summary>Whether the kernels are the wide ones, for each build of them that this machine runs.</summary>
    public static bool[] Widths => CpuKernels.AreWide ? [false, true] : [false];

    public CpuWorker Worker { get; }

    public CompiledScene Compiled => _prepared.Compiled;

    /// <summary>The mean radiance along one ray.</summary>
    public static Rgb See(Scene scene, Vec3 origin, Vec3 direction, int paths = 1)
    {
        using var meter = new Meter(scene);
        return meter.See(origin, direction, paths);
    }

    /// <summary>The mean radiance seen straight down at a point of the plane z = 0.</summary>
    public static Rgb SeeFromAbove(Scene scene, float x = 0f, float y = 0f, int paths = 1) =>
        See(scene, new Vec3(x, y, 5f), -Vec3.UnitZ, paths);

    public Rgb See(Vec3 origin, Vec3 direction, int paths = 1) =>
        Mean(new Probe { Kind = ProbeKind.Ray, Origin = origin, Direction = direction.Normalized() }, paths);

    public Rgb Irradiance(Vec3 position, Vec3 normal, int paths = 1, LightSources sources = LightSources.All) =>
        Mean(new Probe { Kind = ProbeKind.Sensor, Origin = position, Direction = -normal.Normalized(), Measure = sources }, paths)
        * MathF.PI;

    public IClassicWorker CreateWorker(bool wide) => CpuKernels.Classic(wide, Compiled.Data, Compiled.Tables);

    /// <summary>Every width has to find the same, in packets and in the pool.</summary>
    public Hit[] Trace(PathRay[] rays)
    {
        Hit[] hits = new Hit[rays.Length], others = new Hit[rays.Length];
        Worker.Trace(rays, hits);
        foreach (bool wide in Widths)
        {
            using IClassicWorker worker = CreateWorker(wide);
            foreach (bool scatters in (bool[])[false, true])
            {
                worker.Trace(rays, others, scatters);
                Assert.That(others.Select(hit => hit.Distance), Is.EqualTo(hits.Select(hit => hit.Distance)).Within(0.1).Percent);
            }
        }
        return hits;
    }

    public bool[] TraceShadows(PathRay[] rays)
    {
        bool[] blocked = new bool[rays.Length], others = new bool[rays.Length];
        Worker.TraceShadows(rays, blocked);
        using IClassicWorker widest = CreateWorker(Widths[^1]);
        widest.TraceShadows(rays, others);
        Assert.That(others, Is.EqualTo(blocked));
        return blocked;
    }

    /// <summary>Traces the rays as a stream, with every seventh lane unused. A blocked shadow ray hits instance 0.</summary>
    public Hit[] Stream<TFilter>(PathRay[] rays, bool shadows, bool coherent, TFilter filter, StreamTracer? tracer = null)
        where TFilter : unmanaged, IHitFilter
    {
        static (int Block, int Lane) Place(int ray) => Math.DivRem(ray + ray / 6, VectorLanes.Width);
        var blocks = new RayLanes<VectorLanes>[Place(rays.Length).Block + 1];
        var hits = new HitLanes<VectorLanes>[blocks.Length];
        for (int ray = 0; ray < rays.Length; ray++)
        {
            (int block, int lane) = Place(ray);
            blocks[block].Origin.Set(lane, rays[ray].Origin);
            blocks[block].Direction.Set(lane, rays[ray].Direction);
            VectorLanes.At(ref hits[block].Limit, lane) = rays[ray].Reach;
            VectorLanes.At(ref hits[block].Time, lane) = rays[ray].Time;
        }
        foreach (ref HitLanes<VectorLanes> block in hits.AsSpan())
        {
            block.AskForNearest();
            if (shadows)
                block.AskForAny(block.Limit, block.Time);
        }
        StreamTraversal.Trace(tracer ?? Worker.Device.Stream, blocks, hits, ref filter, coherent);
        return [.. Enumerable.Range(0, rays.Length).Select(Place).Select(place => !shadows
            ? hits[place.Block].Get(place.Lane)
            : VectorLanes.At(ref hits[place.Block].Limit, place.Lane) > 0f ? Hit.Miss : default)];
    }

    /// <summary>One path through the centre of each pixel, from the bottom row up.</summary>
    public SampleResult[] RawPicture()
    {
        int width = Compiled.Source.Options.Width;
        var results = new SampleResult[width * Compiled.Source.Options.Height];
        SampleRequest[] requests =
            [.. Enumerable.Range(0, results.Length)
                .Select(pixel => Request(pixel) with { X = pixel % width + 0.5f, Y = pixel / width + 0.5f })];
        Worker.Render(requests, [], results);
        return results;
    }

    public void Dispose()
    {
        Worker.Dispose();
        _prepared.Dispose();
        _renderer.Dispose();
    }

    private static SampleRequest Request(int number) => new(0f, 0f, Kernels.Sampling.Sequence.Hash(7, (uint)number), 0, 1f);

    private Rgb Mean(Probe probe, int paths)
    {
        var results = new SampleResult[paths];
        Worker.Render([.. Enumerable.Range(0, paths).Select(Request)], [.. Enumerable.Repeat(probe, paths)], results);
        return new Rgb(
            (float)results.Average(result => (double)result.Color.R),
            (float)results.Average(result => (double)result.Color.G),
            (float)results.Average(result => (double)result.Color.B));
    }
}
