using Microsoft.Extensions.Logging;
using Sunlit.Jobs.Batches;
using Sunlit.Kernels.Maths;
using Sunlit.Rendering;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Writing;
using static Sunlit.Jobs.Messages.Wording;

namespace Sunlit.Cli.Reporting;

/// <summary>What <c>sunlit check</c> found. Options and summary are null for a scene too broken to have them.</summary>
internal sealed record CheckReport(string Path, List<Diagnostic> Diagnostics, IReadOnlyList<string> Files)
{
    private const int Version = 1;

    public RenderOptions? Options { get; init; }

    public SceneSummary? Summary { get; init; }

    public string? Note { get; init; }

    public IReadOnlyDictionary<string, Model> Models { get; init; } = new Dictionary<string, Model>();

    public int Errors => Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error);

    private int Warnings => Diagnostics.Count - Errors;

    private Bounds? Extent => Summary?.Bounds is { IsEmpty: false } box && float.IsFinite(box.Center.Length) ? box : null;

    /// <summary>A second, more lenient pass meets the same problems again, as warnings.</summary>
    public void Add(Diagnostic diagnostic)
    {
        lock (Diagnostics)
        {
            bool IsSame(Diagnostic known) =>
                known.Location == diagnostic.Location && diagnostic.Message.StartsWith(known.Message, StringComparison.Ordinal);
            if (!Diagnostics.Exists(IsSame))
                Diagnostics.Add(diagnostic);
        }
    }

    public void WriteText(TextWriter output, ILogger log)
    {
        log.Report(Diagnostics);
        if (Note is not null)
            log.Information(Note);
        output.WriteLine($"{Path}: {Count(Errors, "error")}, {Count(Warnings, "warning")}");
        if (Options is not null)
            output.WriteLine($"  picture  {Whole(Options.Width)} x {Whole(Options.Height)}");
        if (Summary is not null)
            output.WriteLine($"  holds    {RenderReport.Counts(Summary)}, from {Count(Files.Count, "file")}");
        if (Extent is { } box)
            output.WriteLine($"  bounds   {Point(box.Min)} to {Point(box.Max)}");
        ModelListing.WriteText(output, Models, Path);
    }

    /// <summary>One report is an object, and several are an array of them.</summary>
    public static void WriteJson(TextWriter output, List<CheckReport> reports) =>
        Json.Write(output, reports is [var only] ? only.ToJson() : reports.Select(report => report.ToJson()));

    private static string Point(Vec3 point) => $"({Number(point.X)}, {Number(point.Y)}, {Number(point.Z)})";

    private static Json ToJson(Diagnostic diagnostic) => new()
    {
        ["severity"] = diagnostic.Severity == Severity.Error ? "error" : "warning",
        ["file"] = diagnostic.Location.File,
        ["line"] = diagnostic.Location.Line,
        ["column"] = diagnostic.Location.Column,
        ["message"] = diagnostic.Message,
    };

    private static Json ToJson(SceneSummary counts) => new Json { ["instances"] = counts.Instances, ["triangles"] = counts.Triangles }
        .With("lights", counts.Lights).With("textures", counts.Textures);

    private Json ToJson() => new Json { ["format"] = "sunlit-check", ["version"] = Version, ["scene"] = Path }
        .With("errors", Errors).With("warnings", Warnings).With("diagnostics", Diagnostics.Select(ToJson))
        .With("files", Files).With("width", Options?.Width).With("height", Options?.Height)
        .With("counts", Summary is null ? null : ToJson(Summary))
        .With("bounds", Extent is { } box ? new Json { ["min"] = box.Min, ["max"] = box.Max } : null)
        .With("models", Models.Select(model => ModelListing.ToJson(model.Key, model.Value.Outline)));
}
