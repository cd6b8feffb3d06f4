using System.Globalization;
using Sunlit.Bench.Programs;
using Sunlit.Bench.Report;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Bench.Rows;

/// <summary>
/// The room's lighting against Cycles' bake, at equal noise. Cycles gets Sunlit's layout and one joined mesh, and is timed for the bake
/// alone; Sunlit's time is that of the whole process, unwrapping included.
/// </summary>
internal sealed class LevelBakeRow : IRow
{
    private const int TheirSamples = 16;
    private const double MostShape = 0.1;

    public string Name => "level-bake";

    public void Measure(Workbench bench, ResultTable table)
    {
        if (!File.Exists("/usr/bin/blender"))
            throw new NotInstalledException("Blender is not installed (on Debian: blender and python3-numpy)");
        string side = $"{Math.Max(bench.Sizes.BakeSide, 256)}", laidOut = bench.NewFile("laid-out.glb");
        string[] shared = ["-resolution", side, side, "--sky", Checkout.PathTo("bench", "cycles", "scenes", "sky.hdr"), "--denoise", "off"];
        string[] ours = [.. shared, "-bake", "all", "--bake-atlas", Checkout.PathTo("bench", "cycles", "scenes", "room.glb")];

        // This pass leaves the materials and lights as they were.
        bench.Sunlit.Run([.. ours, "--bake-pass", "occlusion", "--bake-distance", "1e-6", "-aa", "0", "0", "--bake-model", laidOut]);
        NoisyRun theirs = NoisyRun.Of(bench, more =>
        {
            string[] words =
                [Checkout.PathTo("bench", "cycles", "cycles"), "--bake", .. shared, "--spp", $"{TheirSamples}", .. more, laidOut];
            return double.Parse(
                ChildProcess.Run("bash", words, Path.GetTempPath()).Succeeded().Output.Split(' ')[0], CultureInfo.InvariantCulture);
        });
        (double samples, NoisyRun run) =
            NoisyRun.AtNoise(bench, [.. ours, "--bake-pass", "lighting", "--clamp", "off"], theirs.Noise, TheirSamples / 2);
        double shape = PictureDifference.Between(run.Picture, theirs.Picture).Shape;
        table.Add(
            $"a {side} × {side} lighting bake of the room, against Cycles at equal noise", Target.AtLeast(4), theirs.Seconds / run.Seconds,
            $"{Figures.Seconds(run.Seconds)} for {samples:0} samples against {Figures.Seconds(theirs.Seconds)} for {TheirSamples}; "
            + $"shapes differ by {shape:0.000}",
            shape > MostShape ? "it is another picture" : null);
    }
}
