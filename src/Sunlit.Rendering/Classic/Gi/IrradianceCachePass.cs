using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Photons;
using Sunlit.Rendering.Classic.Tracing;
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
        List<(int Stride, int X, int Y)> rounds = [(CoarsestStride, 0, 0)];
        long pixels = (long)picture.Plan.Width * picture.Plan.Height;
        for (int stride = CoarsestStride; stride > 1 && pixels / stride / stride <= MostPointsInRound; stride /= 2)
            rounds.AddRange([(stride, stride / 2, stride / 2), (stride, stride / 2, 0), (stride, 0, stride / 2)]);
        int tablesBefore = scene.Tables.Count;
        IrradianceRecord[] records = [];
        for (int round = 0; ; round++)
        {
            scene.Tables.Truncate(tablesBefore);
            Table<RecordNode> tree = scene.Tables.Add(new RecordTree(engine.Tolerance).Build(records));
            scene = scene.With(scene.Data.Gi with { RecordTree = tree, Records = scene.Tables.Add(records) });
            if (round == rounds.Count)
                break;
            picture.Progress?.Report(new RenderProgress("Filling the irradiance cache", (double)round / rounds.Count));
            records = [.. records, .. Record(scene, Survey(scene, rounds[round].Stride, rounds[round].X, rounds[round].Y), (uint)round)];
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
        var found = new List<Probe>[(count + SurveyPiece - 1) / SurveyPiece];
        using var cpu = new CpuScene(scene, CachePass.Survey);
        picture.Workers.ForPieces(count, SurveyPiece, (first, end) =>
        {
            var requests = new SampleRequest[end - first];
            for (int index = first; index < end; index++)
                requests[index - first] =
                    plan.Request(0, left + index % columns * stride, top + index / columns * stride) with { Share = 1e-3f };
            Probe[] starts = picture.Probes is null ? [] : new Probe[requests.Length];
            picture.Probes?.Aim(requests, starts);
            found[first / SurveyPiece] = [.. Trace(cpu, requests, starts).Findings.Where(at => at.Normal.LengthSquared > 0f).Select(at =>
                new Probe { Kind = ProbeKind.Sensor, Origin = at.Position, Direction = -at.Normal, Measure = LightSources.Indirect })];
        });
        _rays += cpu.Rays;
        return [.. found.SelectMany(piece => piece)];
    }

    private IrradianceRecord[] Record(CompiledScene scene, Probe[] points, uint round)
    {
        uint seed = Sequence.Hash((uint)scene.Source.Options.Seed, round);
        var made = new IrradianceRecord[points.Length];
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
                made[index] = new IrradianceRecord(
                    points[index].Origin, -points[index].Direction, results[index - first].Color, engine.Tolerance / reach);
            }
        });
        _rays += cpu.Rays;
        return made;
    }
}
