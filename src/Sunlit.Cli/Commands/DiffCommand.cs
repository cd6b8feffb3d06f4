using Sunlit.Cli.Parsing;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Imaging.Formats;
using Sunlit.Jobs.Requests;
using static Sunlit.Jobs.Messages.Wording;

namespace Sunlit.Cli.Commands;

internal sealed class DiffCommand(Session session) : Verb("diff", "A B", "Compares two pictures.", session)
{
    private static readonly string[] Measures = ["rms", "maximum", "shape", "pixel"];

    private readonly OutputRequest _output = new();
    private float _limit;
    private int _measure;

    protected override FlagGroup[] DeclareFlags() =>
    [
        new FlagGroup(
            "Comparing",
            new Flag<float>("--max-error", Number("E", 0), "The most by which they may differ; 0 by default. Beyond it the status is 4.",
                limit => _limit = limit),
            new Flag<string>("--measure", Choice("NAME", Measures), "What E bounds: rms (the default) or maximum, of linear colour and "
                + "alpha; shape, which compares 8 x 8 blocks and overlooks noise; or pixel, which compares tone.",
                name => _measure = Array.IndexOf(Measures, name)),
            new Flag<string>("-o", Text("FILE"), "Writes a picture of the difference, eight times as bright.", _output.Add)),
    ];

    protected override ExitStatus Run(string[] operands)
    {
        Expect(operands, "first picture", "second picture");
        if (_output.IsNamed)
        {
            _output.Check();
            OutputRequest.Protect(operands, _output.Paths[0]);
        }
        var first = Picture.Load(operands[0]);
        var second = Picture.Load(operands[1]);
        if (first.Width != second.Width || first.Height != second.Height)
        {
            Session.Log.Error($"the sizes differ: '{operands[0]}' is {Size(first)}, and '{operands[1]}' is {Size(second)}");
            return ExitStatus.ComparisonFailed;
        }

        var difference = PictureDifference.Between(first, second);
        double[] errors = [difference.Rms, difference.Maximum, difference.Shape, difference.Pixel];
        for (int i = 0; i < errors.Length; i++)
            Session.Output.WriteLine($"{Measures[i],-9}{Number(errors[i])}");
        Session.Output.WriteLine($"{"alpha",-9}{Number(difference.Alpha)}");
        if (_output.IsNamed)
            PictureDifference.Draw(first, second).Save(_output.Paths[0]);

        double error = errors[_measure];
        if (Measures[_measure] is "rms" or "maximum" && HasAlpha(operands[0]) && HasAlpha(operands[1]))
            error = Math.Max(error, Measures[_measure] == "rms" ? AlphaRms(first, second) : difference.Alpha);
        if (error <= _limit)
            return ExitStatus.Success;
        Session.Log.Error($"the pictures differ by {Number(error)} ({Measures[_measure]}), and {Number(_limit)} is allowed");
        return ExitStatus.ComparisonFailed;
    }

    private static string Size(Picture picture) => $"{Whole(picture.Width)} x {Whole(picture.Height)}";

    /// <summary>A picture does not differ from its own copy in a format that has no alpha.</summary>
    private static bool HasAlpha(string path) => PictureFormat.Of(path) is { HasAlpha: true };

    private static double AlphaRms(Picture first, Picture second)
    {
        double squares = 0;
        for (int i = 0; i < first.Pixels.Length; i++)
            squares += Math.Pow(first.Pixels[i].W - second.Pixels[i].W, 2);
        return Math.Sqrt(squares / first.Pixels.Length);
    }
}
