using Sunlit.Bench.Report;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Bench.Rows;

/// <summary>The seconds that each renderer took over one job, and whether Sunlit's picture is good enough for its time to count.</summary>
/// <param name="Grain">Sunlit's, as a multiple of Sunflow's.</param>
internal sealed record Duel(double Ours, double Theirs, double Shape, double Grain, string? Fault)
{
    /// <summary>How far two renders of a scene may differ in <see cref="PictureDifference.Shape"/>, unless it has its own limit.</summary>
    public const double UsualShape = 0.02;

    private const double MostGrain = 1.1;

    /// <summary>Lets two pictures with no noise at all pass.</summary>
    private const double NegligibleGrain = 1e-5;

    public double Speed => Theirs / Ours;

    public string Times => $"{Figures.Seconds(Ours)} against {Figures.Seconds(Theirs)}";

    /// <summary>Renders one scene with the same flags in both. Null if Sunflow cannot render it.</summary>
    public static Duel? TryRun(Workbench bench, string scene, string[] flags, double mostShape)
    {
        string name = Path.GetFileNameWithoutExtension(scene);
        string ourPicture = bench.NewFile($"{name}.sunlit.hdr");
        string theirPicture = bench.NewFile($"{name}.sunflow.hdr");
        if (bench.Sunflow.TryRender(theirPicture, scene, flags) is not { } theirs)
            return null;
        return Judge(bench.Sunlit.MedianSeconds([.. flags, "-o", ourPicture, scene]), theirs, ourPicture, theirPicture, mostShape);
    }

    public static Duel Run(Workbench bench, string scene, params string[] flags) =>
        TryRun(bench, scene, flags, UsualShape) ?? throw new MeasurementException($"Sunflow made no picture of {Path.GetFileName(scene)}");

    public static Duel Judge(double ours, double theirs, string ourPicture, string theirPicture, double mostShape = UsualShape)
    {
        Picture our = Picture.Load(ourPicture);
        Picture their = Picture.Load(theirPicture);
        if (our.Width != their.Width || our.Height != their.Height)
            throw new MeasurementException($"{Path.GetFileName(ourPicture)} is not the size of Sunflow's picture");
        double shape = PictureDifference.Between(our, their).Shape;
        double ourGrain = Imaging.Comparison.Grain.Of(our);
        double theirGrain = Imaging.Comparison.Grain.Of(their);
        double grain = ourGrain / Math.Max(theirGrain, 1e-9);
        string? fault = shape > mostShape ? $"another picture than Sunflow's (shape {shape:0.0000}, above {mostShape})"
            : ourGrain > MostGrain * theirGrain + NegligibleGrain ? $"{grain:0.00} times as grainy as Sunflow's picture"
            : null;
        return new Duel(ours, theirs, shape, grain, fault);
    }
}
