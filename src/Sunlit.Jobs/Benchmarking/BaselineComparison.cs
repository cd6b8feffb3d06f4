using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>One time or count, then and now.</summary>
internal sealed record ComparedFigure(string Scene, string Measure, bool IsTime, double Before, double Now, Verdict Verdict)
{
    /// <summary>Infinite where there was nothing before.</summary>
    public double Percent => Now == Before ? 0 : 100 * (Now - Before) / Before;
}

internal enum Verdict
{
    Within,
    Regressed,

    /// <summary>Shown to explain a change, but too short or too noisy to fail a build.</summary>
    NotGated,
}

/// <summary>A record beside an earlier one. Each scene's total time and its two ray counts are gated.</summary>
internal sealed class BaselineComparison
{
    private readonly double _allowedPercent;
    private readonly bool _raysOnly;

    private BaselineComparison(double allowedPercent, bool raysOnly)
    {
        _allowedPercent = allowedPercent;
        _raysOnly = raysOnly;
    }

    public List<ComparedFigure> Rows { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Work that the baseline did and this record did not. It would make any figure look good, so it fails the gate.</summary>
    public List<string> Mismatches { get; } = [];

    /// <exception cref="SceneException">The two cannot be compared. A gate that compares nothing must not pass.</exception>
    public static BaselineComparison Of(BenchmarkRecord record, BenchmarkRecord baseline, double allowedPercent, bool raysOnly)
    {
        var comparison = new BaselineComparison(allowedPercent, raysOnly);
        if (!raysOnly && !record.Machine.HasSameHardware(baseline.Machine))
            comparison.Warnings.Add("the baseline was measured on other hardware, so its times say little; consider --rays-only");
        foreach (SceneMeasurement scene in record.Scenes)
        {
            if (Find(baseline, scene.Name) is { } before)
                comparison.Add(scene, before);
            else
                comparison.Warnings.Add($"'{scene.Name}' is not in the baseline");
        }
        if (comparison.Rows.Count == 0)
        {
            string names = string.Join(", ", baseline.Scenes.Select(scene => $"'{scene.Name}'"));
            throw new SceneException($"the baseline has none of these scenes; it has {(names.Length > 0 ? names : "none at all")}");
        }
        foreach (SceneMeasurement scene in baseline.Scenes.Where(scene => Find(record, scene.Name) is null))
            comparison.Mismatches.Add($"'{scene.Name}' is in the baseline, but was not measured");
        return comparison;
    }

    /// <summary>A checkout may lie in another folder each time, so a file's own name will do if only one scene has it.</summary>
    private static SceneMeasurement? Find(BenchmarkRecord record, string name) =>
        record.Scenes.FirstOrDefault(scene => scene.Name == name)
        ?? (record.Scenes.Where(scene => Path.GetFileName(scene.Name) == Path.GetFileName(name)).ToList() is [var only] ? only : null);

    private void Add(SceneMeasurement now, SceneMeasurement before)
    {
        if (now.Width != before.Width || now.Height != before.Height)
            Mismatches.Add($"'{now.Name}' is {now.Width} x {now.Height}, but was {before.Width} x {before.Height} in the baseline");
        if (now.Device != before.Device || (!_raysOnly && now.Threads != before.Threads))
            Warnings.Add($"'{now.Name}' ran on another device or number of threads in the baseline ({before.Device}, {before.Threads})");
        foreach ((string phase, Spread seconds) in now.Phases)
        {
            if (before.Phases.TryGetValue(phase, out Spread? earlier))
                Add(new(now.Name, phase, true, earlier.Median, seconds.Median, default), !_raysOnly && phase == SceneMeasurement.Total);
        }
        Add(new(now.Name, "nearest-hit rays", false, before.NearestRays, now.NearestRays, default), gated: true);
        Add(new(now.Name, "shadow rays", false, before.ShadowRays, now.ShadowRays, default), gated: true);
    }

    private void Add(ComparedFigure figure, bool gated) => Rows.Add(figure with
    {
        Verdict = !gated ? Verdict.NotGated : figure.Percent > _allowedPercent ? Verdict.Regressed : Verdict.Within,
    });
}
