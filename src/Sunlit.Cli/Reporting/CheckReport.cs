using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Sunlit.Jobs.Batches;
using Sunlit.Kernels.Maths;
using Sunlit.Rendering;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Options;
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
    public static void WriteJson(TextWriter output, List<CheckReport> reports)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true }))
        {
            if (reports.Count > 1)
                json.WriteStartArray();
            reports.ForEach(report => report.Write(json));
            if (reports.Count > 1)
                json.WriteEndArray();
        }
        output.WriteLine(Encoding.UTF8.GetString(buffer.ToArray()));
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("format", "sunlit-check");
        json.WriteNumber("version", Version);
        json.WriteString("scene", Path);
        json.WriteNumber("errors", Errors);
        json.WriteNumber("warnings", Warnings);
        json.WriteStartArray("diagnostics");
        Diagnostics.ForEach(diagnostic => WriteDiagnostic(json, diagnostic));
        json.WriteEndArray();
        WriteContents(json);
        ModelListing.WriteJson(json, Models);
        json.WriteEndObject();
    }

    private static string Point(Vec3 point) => $"({Number(point.X)}, {Number(point.Y)}, {Number(point.Z)})";

    private static void WriteDiagnostic(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        json.WriteStartObject();
        json.WriteString("severity", diagnostic.Severity == Severity.Error ? "error" : "warning");
        json.WriteString("file", diagnostic.Location.File);
        json.WriteNumber("line", diagnostic.Location.Line);
        json.WriteNumber("column", diagnostic.Location.Column);
        json.WriteString("message", diagnostic.Message);
        json.WriteEndObject();
    }

    private static void WritePoint(Utf8JsonWriter json, string name, Vec3 point)
    {
        json.WriteStartArray(name);
        json.WriteNumberValue(point.X);
        json.WriteNumberValue(point.Y);
        json.WriteNumberValue(point.Z);
        json.WriteEndArray();
    }

    private void WriteContents(Utf8JsonWriter json)
    {
        json.WriteStartArray("files");
        foreach (string file in Files)
            json.WriteStringValue(file);
        json.WriteEndArray();
        if (Options is not null)
        {
            json.WriteNumber("width", Options.Width);
            json.WriteNumber("height", Options.Height);
        }
        if (Summary is not null)
        {
            json.WriteStartObject("counts");
            json.WriteNumber("instances", Summary.Instances);
            json.WriteNumber("triangles", Summary.Triangles);
            json.WriteNumber("lights", Summary.Lights);
            json.WriteNumber("textures", Summary.Textures);
            json.WriteEndObject();
        }
        if (Extent is { } box)
        {
            json.WriteStartObject("bounds");
            WritePoint(json, "min", box.Min);
            WritePoint(json, "max", box.Max);
            json.WriteEndObject();
        }
    }
}
