using Sunlit.Cli.Parsing;
using Sunlit.Cli.Reporting;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Requests;

namespace Sunlit.Cli.Commands;

internal sealed class DiffCommand(Session session) : Verb("diff", "A B", "Compares two pictures, or two folders of them.", session)
{
    private string? _output;
    private float? _limit;
    private Measure _measure;
    private bool _asJson;
    private bool _withLayers = true;

    protected override IEnumerable<FlagGroup> DeclareFlags() =>
    [
        new FlagGroup(
            "Comparing",
            new Flag<float>("--max-error", Number("E", 0), "The most by which they may differ; 0 by default, and 1 for change. "
                + "Beyond it the status is 4.", limit => _limit = limit),
            new Flag<Measure>("--measure", Choice<Measure>("NAME"), "What E bounds: rms (the default) or maximum, of linear colour and "
                + "alpha; change, which is under 1 if the pictures' own noise explains their difference; shape, which compares 8 x 8 "
                + "blocks; or pixel, which compares tone.", measure => _measure = measure),
            new Flag("--no-layers", "Leaves out the layers of EXR files.", () => _withLayers = false),
            new Flag("--json", "Prints the figures and verdicts as JSON, for tools.", () => _asJson = true),
            new Flag<string>("-o", Text("FILE"), "Writes a picture of the difference, eight times as bright. For folders it names a "
                + "folder, which gets one for each pair that fails.", path => _output ??= path)),
    ];

    protected override ExitStatus Run(string[] operands)
    {
        Expect(operands, "first picture", "second picture");
        var report = new DiffReport(_measure, _limit ?? (_measure == Measure.Change ? Change.Limit : 0));
        bool areFolders = operands.All(Directory.Exists);
        ExitStatus status = ExitStatus.Success;
        if (areFolders)
            status = CompareFolders(operands[0], operands[1], report);
        else
            report.Pairs.Add(FileComparison.Of(operands[0], operands[1], _withLayers, _output is null ? null : Checked(_output, operands)));

        if (_asJson)
            report.WriteJson(Session.Output);
        else
            report.WriteText(Session.Output, areFolders);
        string[] faults = [.. report.Pairs.Select(pair => report.FaultOf(pair, named: areFolders)).OfType<string>()];
        Array.ForEach(faults, Session.Log.Error);
        return status == ExitStatus.Success && faults.Length > 0 ? ExitStatus.ComparisonFailed : status;
    }

    private static string Checked(string drawing, string[] inputs)
    {
        var output = new OutputRequest();
        output.Add(drawing);
        output.Check();
        OutputRequest.Protect(inputs, output.Paths[0]);
        return output.Paths[0];
    }

    /// <summary>One picture that cannot be read does not hide what the others show.</summary>
    private ExitStatus CompareFolders(string first, string second, DiffReport report)
    {
        if (_output is not null && (Holds(first, _output) || Holds(second, _output)))
            throw new UsageException("-o must name a folder outside the two that are compared");
        ExitStatus status = ExitStatus.Success;
        string[] names = FileComparison.PicturesIn(first, second);
        if (names.Length == 0)
            report.Pairs.Add(new FileComparison(first, second, [], $"there are no pictures in '{first}' or '{second}'"));
        foreach (string name in names)
        {
            Session.Interruption.Token.ThrowIfCancellationRequested();
            (string one, string other) = (Path.Combine(first, name), Path.Combine(second, name));
            try
            {
                report.Pairs.Add(File.Exists(one) && File.Exists(other)
                    ? FileComparison.Of(one, other, _withLayers)
                    : new FileComparison(one, other, [], $"'{(File.Exists(one) ? other : one)}' is missing"));
            }
            catch (PictureReadException failure)
            {
                report.Pairs.Add(new FileComparison(one, other, [], failure.Message));
                status = ExitStatus.BadInput;
            }
            if (_output is not null && report.Pairs[^1].Layers.Count > 0 && !report.Passes(report.Pairs[^1]))
                Draw(one, other, Path.Combine(_output, name + ".png"));
        }
        return status;
    }

    private static bool Holds(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var way && !Path.IsPathRooted(way) && way.Split(Path.DirectorySeparatorChar)[0] != "..";

    private static void Draw(string first, string second, string path)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            throw OutputFile.Explain(path, failure);
        }
        PictureDifference.Draw(Picture.Load(first), Picture.Load(second)).Save(Checked(path, [first, second]));
    }
}
