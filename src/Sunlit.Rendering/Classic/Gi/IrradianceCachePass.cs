using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Photons;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Gi;

namespace Sunlit.Rendering.Classic.Gi;

/// <summary>
/// Fills the irradiance cache before the picture is made, in rounds over ever finer lattices of pixels. A round finds the points that
/// no record of the earlier rounds serves, and makes theirs; so the cache depends on neither timing, buckets nor region. Any point that
/// it still misses gathers for itself.
/// </summary>
internal sealed class IrradianceCachePass(IrradianceCacheGi engine, PictureSamples picture)
{
    private const int CoarsestStride = 32;
    private const long MostPointsInRound = 1 << 22;
    private const int SurveyPiece = 1024;
    private const int RecordPiece = 32;

    private RayCounts _rays;

    public static GiCompiler Compiler(IrradianceCacheGi engine) => new(
        compilation => new GiData
        {
            Kind = GiKind.Cache,
            Samples = compilation.Samples(engine.Samples),
            Tolerance = engine.Tolerance,
            SmallestSpacing = engine.MinSpacing,
        },
        (scene, photons) =>
            engine.GlobalMap is { } map ? scene.With(scene.Data.Gi with { GlobalMap = PhotonMaps.Global(map, scene, photons) }) : scene,
        (scene, picture, ref rays) => engine.Tolerance > 0f && scene.Data.Limits.Diffuse > 0
            ? new IrradianceCachePass(engine, picture).Fill(scene, ref rays)
            : scene);

    private CompiledScene Fill(CompiledScene scene, ref RayCounts rays)
    {
        int rounds = 1;
        long pixels = (long)picture.Plan.Width * picture.Plan.Height;
        for (int stride = CoarsestStride; stride > 1 && pixels / stride / stride <= MostPointsInRound; stride /= 2)
            rounds += 3;
        int tablesBefore = scene.Tables.Count;
        IrradianceRecord[] records = [];
        var builder = new RecordTree(engine.Tolerance);
        for (int round = 0; ; round++)
        {
            scene.Tables.Truncate(tablesBefore);
            Table<RecordNode> tree = scene.Tables.Add(builder.Build(records));
            scene = scene.With(scene.Data.Gi with { RecordTree = tree, Records = scene.Tables.Add(records) });
            if (round == rounds)
                break;
            picture.Progress?.Report(new RenderProgress("Filling the irradiance cache", (double)round / rounds));

            // After the first, each three rounds halve the lattice: by the middles of its cells, and then of their two kinds of side.
            int stride = CoarsestStride >> (Math.Max(0, round - 1) / 3), half = round == 0 ? 0 : stride / 2;
            Probe[] points = Survey(scene, stride, round % 3 == 0 ? 0 : half, round % 3 == 2 ? 0 : half);
            Array.Resize(ref records, records.Length + points.Length);
            Record(scene, points, (uint)round, records);
        }
        rays += _rays;
        return scene;
    }

    private static (SampleResult[] Results, CacheFinding[] Findings) Trace(
        CpuScene cpu, SampleRequest[] requests, ReadOnlySpan<Probe> probes)
    {
        (SampleResult[] results, CacheFinding[] findings) = (new SampleResult[requests.Length], new CacheFinding[requests.Length]);
        cpu.Trace(requests, probes, results, findings);
        return (results, findings);
    }

    private Probe[] Survey(CompiledScene scene, int stride, int left, int top)
    {
        SamplingPlan plan = picture.Plan;
        int columns = (plan.Width - left + stride - 1) / stride, count = columns * ((plan.Height - top + stride - 1) / stride);
        var found = new Probe[(count + SurveyPiece - 1) / SurveyPiece][];
        using var cpu = new CpuScene(scene, CachePass.Survey);
        picture.Workers.ForPieces(count, SurveyPiece, (first, end) =>
        {
            var requests = new SampleRequest[end - first];
            for (int index = first; index < end; index++)
                requests[index - first] =
                    plan.Request(0, left + index % columns * stride, top + index / columns * stride) with { Share = 1e-3f };
            var starts = new Probe[picture.Probes is null ? 0 : requests.Length];
            picture.Probes?.Aim(requests, starts);
            found[first / SurveyPiece] = SensorsAt(Trace(cpu, requests, starts).Findings);
        });
        _rays += cpu.Rays;
        return Pieces.Join(found);
    }

    private static Probe[] SensorsAt(CacheFinding[] findings)
    {
        int count = 0;
        foreach (CacheFinding at in findings)
        {
            if (at.Normal.LengthSquared > 0f)
                findings[count++] = at;
        }
        var sensors = new Probe[count];
        for (int index = 0; index < count; index++)
        {
            (sensors[index].Origin, sensors[index].Direction) = (findings[index].Position, -findings[index].Normal);
            (sensors[index].Kind, sensors[index].Measure) = (ProbeKind.Sensor, LightSources.Indirect);
        }
        return sensors;
    }

    /// <summary>Fills the end of <paramref name="records"/>.</summary>
    private void Record(CompiledScene scene, Probe[] points, uint round, IrradianceRecord[] records)
    {
        uint seed = Sequence.Hash((uint)scene.Source.Options.Seed, round);
        using var cpu = new CpuScene(scene, CachePass.Record);
        picture.Workers.ForPieces(points.Length, RecordPiece, (first, end) =>
        {
            var requests = new SampleRequest[end - first];
            for (int index = first; index < end; index++)
                requests[index - first] = new SampleRequest(0f, 0f, Sequence.Hash(seed, (uint)index), 0, 1f);
            (SampleResult[] results, CacheFinding[] findings) = Trace(cpu, requests, points.AsSpan(first..end));
            for (int index = first; index < end; index++)
            {
                float reach = engine.Tolerance / Math.Max(findings[index - first].Closeness, 1e-20f);
                reach = Scalar.Clamp(reach, engine.MinSpacing, Math.Max(engine.MinSpacing, engine.MaxSpacing));
                records[records.Length - points.Length + index] = new IrradianceRecord(
                    points[index].Origin, -points[index].Direction, results[index - first].Color, engine.Tolerance / reach);
            }
        });
        _rays += cpu.Rays;
    }
}
