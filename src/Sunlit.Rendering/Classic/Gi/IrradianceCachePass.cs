using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes.Gi;

namespace Sunlit.Rendering.Classic.Gi;

/// <summary>
/// Fills the irradiance cache before the picture is made, in rounds over ever finer lattices of pixels. A round finds the points that
/// no record of the earlier rounds serves, and makes theirs; so the cache depends on neither timing, buckets nor region. Any point that
/// it still misses gathers for itself.
/// </summary>
internal sealed class IrradianceCachePass(
    CompiledScene scene, IrradianceCacheGi engine, SamplingPlan plan, IProbeSource? probes, Workers workers)
{
    private const int CoarsestStride = 32;
    private const long MostPointsInRound = 1 << 22;
    private const int SurveyPiece = 1024;
    private const int RecordPiece = 32;

    private readonly int _tablesBefore = scene.Tables.Count;
    private IrradianceRecord[] _records = [];
    private RayCounts _rays;

    public static RayCounts Run(
        CompiledScene scene, SamplingPlan plan, IProbeSource? probes, Workers workers, IProgress<RenderProgress>? progress)
    {
        if (scene.Source.Options.Gi is not IrradianceCacheGi { Tolerance: > 0f } engine || scene.Data.Limits.Diffuse == 0)
            return default;
        var pass = new IrradianceCachePass(scene, engine, plan, probes, workers);
        try
        {
            pass.Fill(progress);
        }
        finally
        {
            scene.Data.Gi.Pass = CachePass.Use;
        }
        return pass._rays;
    }

    private void Fill(IProgress<RenderProgress>? progress)
    {
        List<(int Stride, int X, int Y)> rounds = [(CoarsestStride, 0, 0)];
        for (int stride = CoarsestStride; stride > 1 && (long)plan.Width * plan.Height / stride / stride <= MostPointsInRound; stride /= 2)
            rounds.AddRange([(stride, stride / 2, stride / 2), (stride, stride / 2, 0), (stride, 0, stride / 2)]);
        Publish();
        for (int round = 0; round < rounds.Count; round++)
        {
            progress?.Report(new RenderProgress("Filling the irradiance cache", (double)round / rounds.Count));
            Probe[] points = Survey(rounds[round].Stride, rounds[round].X, rounds[round].Y);
            _records = [.. _records, .. Record(points, (uint)round)];
            Publish();
        }
    }

    private void Publish()
    {
        scene.Tables.Truncate(_tablesBefore);
        scene.Data.Gi.RecordTree = scene.Tables.Add(new RecordTree(engine.Tolerance).Build(_records));
        scene.Data.Gi.Records = scene.Tables.Add(_records);
    }

    private Probe[] Survey(int stride, int left, int top)
    {
        scene.Data.Gi.Pass = CachePass.Survey;
        int columns = (plan.Width - left + stride - 1) / stride, count = columns * ((plan.Height - top + stride - 1) / stride);
        var found = new List<Probe>[(count + SurveyPiece - 1) / SurveyPiece];
        using var cpu = new CpuScene(scene);
        workers.ForPieces(count, SurveyPiece, (first, end) =>
        {
            var requests = new SampleRequest[end - first];
            for (int index = first; index < end; index++)
                requests[index - first] =
                    plan.Request(0, left + index % columns * stride, top + index / columns * stride) with { Share = 1e-3f };
            Probe[] starts = probes is null ? [] : new Probe[requests.Length];
            probes?.Aim(requests, starts);
            var results = new SampleResult[requests.Length];
            cpu.Trace(requests, starts, results);
            found[first / SurveyPiece] = [.. results.Where(result => result.Key != 0).Select(result => new Probe
            {
                Kind = ProbeKind.Sensor,
                Origin = new Vec3(result.Color.R, result.Color.G, result.Color.B),
                Direction = -result.Normal,
                Measure = LightSources.Indirect,
            })];
        });
        _rays += cpu.Rays;
        return [.. found.SelectMany(piece => piece)];
    }

    private IrradianceRecord[] Record(Probe[] points, uint round)
    {
        scene.Data.Gi.Pass = CachePass.Record;
        uint seed = Sequence.Hash((uint)scene.Source.Options.Seed, round);
        var made = new IrradianceRecord[points.Length];
        using var cpu = new CpuScene(scene);
        workers.ForPieces(points.Length, RecordPiece, (first, end) =>
        {
            var requests = new SampleRequest[end - first];
            for (int index = first; index < end; index++)
                requests[index - first] = new SampleRequest(0f, 0f, Sequence.Hash(seed, (uint)index), 0, 1f);
            var results = new SampleResult[requests.Length];
            cpu.Trace(requests, points.AsSpan(first..end), results);
            for (int index = first; index < end; index++)
            {
                float reach = Scalar.Clamp(
                    engine.Tolerance / Math.Max(results[index - first].Alpha, 1e-20f),
                    engine.MinSpacing,
                    Math.Max(engine.MinSpacing, engine.MaxSpacing));
                made[index] = new IrradianceRecord(
                    points[index].Origin, -points[index].Direction, results[index - first].Color, engine.Tolerance / reach);
            }
        });
        _rays += cpu.Rays;
        return made;
    }
}
