using System.Diagnostics;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Cli.Tests.Batch;

internal sealed class VideoTests : AnimationTest
{
    [Test]
    public void AMissingFfmpegIsReportedBeforeAnyFrame()
    {
        Outcome outcome = RunProcess("-anim 1 2 -o film.mp4 moving.sc", ("PATH", Folder.Root)).Expect(3);
        Assert.That(outcome.Error, Does.Contain("needs ffmpeg").And.Not.Contain("Rendering"));
        Assert.That(Pictures(), Is.Empty);
    }

    [Test]
    [Category("SystemPackages")]
    public void AFilmPlaysBackItsFrames([Values("film.mp4", "film.webm")] string film)
    {
        Run($"-anim 0 3 --fps 3 -resolution 96 72 -o ~/{film} -o ~/frame#.png ~/moving.sc").Expect(0);
        Decode(film);
        Assert.That(Pictures().Count(name => name.StartsWith("played", StringComparison.Ordinal)), Is.EqualTo(4));
        double Error(string frame) => PictureDifference.Between(Load("played3.png"), Load(frame)).Rms;
        Assert.That(Error("frame0002.png"), Is.LessThan(0.04).And.LessThan(Error("frame0001.png") / 4));
    }

    [Test]
    [Category("SystemPackages")]
    public void OddSidesAndOddNamesDoNoHarm()
    {
        Run("-anim 1 2 -resolution 33 25 -o \"~/-a: %d.mp4\" ~/moving.sc").Expect(0);
        Decode("-a: %d.mp4");
        Assert.That((Load("played1.png").Width, Load("played1.png").Height), Is.EqualTo((34, 26)));
    }

    private void Decode(string film)
    {
        using var ffmpeg = Process.Start("ffmpeg", ["-v", "error", "-nostdin", "-i", Folder.PathTo(film), Folder.PathTo("played%d.png")]);
        ffmpeg.WaitForExit();
    }
}
