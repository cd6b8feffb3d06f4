using Sunlit.Imaging.Comparison;
using Sunlit.Scenes.Writing;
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
                output.WriteLine($"{(Passes(pair) ? "pass" : "FAIL")}  {error,-12} {PrintableWriter.InOneLine(pair.Second)}");
            }
            output.WriteLine($"{Whole(Pairs.Count(Passes))} of {Count(Pairs.Count, "pair")} passed");
            return;
        }
        foreach (LayerComparison layer in Pairs[0].Layers)
        {
            if (layer.Name.Length > 0)
                output.WriteLine($"{"layer",-9}{PrintableWriter.InOneLine(layer.Name)}: {Number(layer.Error(measure))}");
            else
                output.Write(string.Concat(Figures(layer).Select(figure => $"{figure.Name,-9}{Number(figure.Value)}{output.NewLine}")));
        }
    }

    public void WriteJson(TextWriter output) => Json.Write(output, new Json { ["version"] = Version, ["measure"] = NameOf(measure) }
        .With("limit", (float)Math.Min(limit, float.MaxValue)).With("passed", Pairs.All(Passes)).With("pairs", Pairs.Select(ToJson)));

    private static string NameOf(Measure each) => each.ToString().ToLowerInvariant();

    private static (string Name, double Value)[] Figures(LayerComparison layer) =>
    [
        ("rms", layer.Difference.Rms), ("maximum", layer.Difference.Maximum), ("shape", layer.Difference.Shape),
        ("pixel", layer.Difference.Pixel), ("alpha", layer.Difference.Alpha), ("change", layer.Change.Score),
    ];

    private LayerComparison? Worst(FileComparison pair) => pair.Layers.MaxBy(layer => layer.Error(measure));

    private Json ToJson(FileComparison pair) => new()
    {
        ["first"] = pair.First,
        ["second"] = pair.Second,
        ["passed"] = Passes(pair),
        ["problem"] = FaultOf(pair, named: false),

        // JSON has no infinity, and null would read as a pass to a careless script.
        ["layers"] = pair.Layers.Select(layer => Figures(layer)
            .Aggregate(new Json { ["name"] = layer.Name }, (json, each) => json.With(each.Name, Math.Min(each.Value, double.MaxValue)))
            .With("region", layer.Change.Place.ToString())),
    };
}
