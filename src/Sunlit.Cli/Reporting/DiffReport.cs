using System.Text;
using System.Text.Json;
using Sunlit.Imaging.Comparison;
using static Sunlit.Jobs.Messages.Wording;

namespace Sunlit.Cli.Reporting;

/// <summary>What <c>sunlit diff</c> found, and its verdicts.</summary>
internal sealed class DiffReport(Measure measure, double limit)
{
    private const int Version = 1;

    public List<FileComparison> Pairs { get; } = [];

    public bool Passes(FileComparison pair) => FaultOf(pair, named: false) is null;

    public string? FaultOf(FileComparison pair, bool named)
    {
        if (pair.Mismatch is not null || Worst(pair) is not { } layer || layer.Error(measure) <= limit)
            return pair.Mismatch;
        string what = layer.Name.Length == 0 ? "the pictures" : $"the layers '{layer.Name}'";
        string where = measure == Measure.Change ? $", most in --region {layer.Change.Place}" : "";
        return (named ? $"{pair.Second}: " : "")
            + $"{what} differ by {Number(layer.Error(measure))} ({NameOf(measure)}){where}, and {Number(limit)} is allowed";
    }

    public void WriteText(TextWriter output, bool areFolders)
    {
        if (areFolders)
        {
            foreach (FileComparison pair in Pairs)
            {
                string error = Worst(pair) is { } layer ? Number(layer.Error(measure)) : "-";
                output.WriteLine($"{(Passes(pair) ? "pass" : "FAIL")}  {error,-12} {Printable(pair.Second)}");
            }
            output.WriteLine($"{Whole(Pairs.Count(Passes))} of {Count(Pairs.Count, "pair")} passed");
            return;
        }
        foreach (LayerComparison layer in Pairs[0].Layers)
        {
            if (layer.Name.Length > 0)
                output.WriteLine($"{"layer",-9}{Printable(layer.Name)}: {Number(layer.Error(measure))}");
            else
                output.Write(string.Concat(Figures(layer).Select(figure => $"{figure.Name,-9}{Number(figure.Value)}{output.NewLine}")));
        }
    }

    public void WriteJson(TextWriter output)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteString("measure", NameOf(measure));
            json.WriteNumber("limit", (float)limit);
            json.WriteBoolean("passed", Pairs.All(Passes));
            json.WriteStartArray("pairs");
            Pairs.ForEach(pair => Write(json, pair));
            json.WriteEndArray();
            json.WriteEndObject();
        }
        output.WriteLine(Encoding.UTF8.GetString(bytes.ToArray()));
    }

    private static string NameOf(Measure each) => each.ToString().ToLowerInvariant();

    private static string Printable(string name) => string.Concat(name.Select(letter => char.IsControl(letter) ? '?' : letter));

    private static (string Name, double Value)[] Figures(LayerComparison layer) =>
    [
        ("rms", layer.Difference.Rms), ("maximum", layer.Difference.Maximum), ("shape", layer.Difference.Shape),
        ("pixel", layer.Difference.Pixel), ("alpha", layer.Difference.Alpha), ("change", layer.Change.Score),
    ];

    private LayerComparison? Worst(FileComparison pair) => pair.Layers.MaxBy(layer => layer.Error(measure));

    private void Write(Utf8JsonWriter json, FileComparison pair)
    {
        json.WriteStartObject();
        json.WriteString("first", pair.First);
        json.WriteString("second", pair.Second);
        json.WriteBoolean("passed", Passes(pair));
        json.WriteString("problem", FaultOf(pair, named: false));
        json.WriteStartArray("layers");
        foreach (LayerComparison layer in pair.Layers)
        {
            json.WriteStartObject();
            json.WriteString("name", layer.Name);

            // JSON has no infinity, and null would read as a pass to a careless script.
            foreach ((string name, double value) in Figures(layer))
                json.WriteNumber(name, Math.Min(value, double.MaxValue));
            json.WriteString("region", layer.Change.Place.ToString());
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
