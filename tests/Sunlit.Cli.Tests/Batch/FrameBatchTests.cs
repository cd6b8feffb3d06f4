using System.Text.RegularExpressions;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Cli.Tests.Batch;

internal sealed class FrameBatchTests : AnimationTest
{
    [TestCase("-anim 1 2 -o ~/a.#.png", "a.0001.png a.0002.png")]
    [TestCase("-anim 9 10 -o ~/a##.png", "a09.png a10.png")]
    [TestCase("-anim -1 0 -o ~/a.png", "a.-0001.png a.0000.png")]
    [TestCase("-anim 1 8 --step 3 -o ~/a.png", "a.0001.png a.0004.png a.0007.png")]
    [TestCase("-anim 1 8 --step 3 --only 2 7 -o ~/a.png", "a.0004.png a.0007.png")]
    [TestCase("-anim 1 1 --aov depth -o ~/a.png -o ~/b#.gif", "a.0001.depth.png a.0001.png b0001.depth.gif b0001.gif")]
    [TestCase("-frame 7 -o ~/a.#.png -o ~/b.png", "a.0007.png b.png")]
    public void FramesAreNamedByTheirNumbers(string flags, string names)
    {
        Run($"{flags} ~/ball.sc").Expect(0);
        Assert.That(Pictures(), Is.EquivalentTo(names.Split(' ')));
    }

    [TestCase("")]
    [TestCase("--seed frame --fps 4")]
    [TestCase("-pathgi 2 --aov normal,depth --region 5 3 30 20")]
    public void AFrameOfABatchHasTheBytesOfThatFrameAlone(string flags)
    {
        Run($"{flags} -anim 1 3 -o ~/batch.#.exr ~/moving.sc").Expect(0);
        for (int frame = 1; frame <= 3; frame++)
        {
            Run($"{flags} -frame {frame} -threads 1 -o ~/alone.exr ~/moving.sc").Expect(0);
            AssertSameBytes($"batch.000{frame}.exr", "alone.exr");
        }
        AssertOtherBytes("batch.0001.exr", "batch.0002.exr");
    }

    [Test]
    public void NumberedFilesAreFoundPaddedOrNotAndTheirKeysAreNotShifted()
    {
        string[] names = ["shot.1.sc", "shot.0002.sc", "shot.003.sc"];
        for (int index = 0; index < names.Length; index++)
            Folder.Write(names[index], $"include moving.sc\nobject {{ shader red type sphere c {index} -3 1 r 0.5 }}");
        Run("-anim 1 3 -o ~/batch.png ~/shot.#.sc").Expect(0);
        for (int index = 0; index < names.Length; index++)
        {
            Run($"-o ~/alone.png ~/{names[index]}").Expect(0);
            AssertSameBytes($"batch.000{index + 1}.png", "alone.png");
        }
        Run("-frame 3 -o ~/third.png ~/shot.#.sc").Expect(0);
        AssertSameBytes("third.png", "alone.png");
    }

    [TestCase("include", "currentFrame")]
    [TestCase("parse", "getCurrentFrame")]
    public void BlendersDriverGivesEachFrameItsOwnFile(string read, string frame)
    {
        Folder.Write("shot.settings.sc", "image { resolution 32 24 }");
        Folder.Write("shot.1.sc", Ball);
        Folder.Write("shot.2.sc", Moving);
        Folder.Write("shot.java",
            $$"""public void build() { {{read}}("shot" + ".settings.sc"); {{read}}("shot." + {{frame}}() + ".sc"); }""");
        Run("-anim 1 2 -o ~/batch.png ~/shot.java").Expect(0);
        for (int number = 1; number <= 2; number++)
        {
            Run($"-o ~/alone.png ~/shot.{number}.sc").Expect(0);
            AssertSameBytes($"batch.000{number}.png", "alone.png");
        }
        Folder.Write("shot.2.sc", Ball);
        Assert.That(Run("-anim 1 2 --resume -o ~/batch.png ~/shot.java").Expect(0).Error, Does.Contain("Skipping frame 1,"));
        AssertSameBytes("batch.0002.png", "batch.0001.png");
    }

    [TestCase(0f)]
    [TestCase(0.2f)]
    public void KeysAreSampledAtTheFramesTimePlusTheShutter(float close)
    {
        string Shuttered(float start) =>
            Moving.Replace("type pinhole", FormattableString.Invariant($"type pinhole shutter {start} {start + close}"));
        Folder.Write("early.sc", Shuttered(0));
        Folder.Write("late.sc", Shuttered(0.4f));
        Imaging.Picture expected = Render("", "~/late.sc");
        Assert.That(PictureDifference.Between(Render("-frame 4 --fps 10", "~/early.sc"), expected).Rms, Is.LessThan(0.004));
        Assert.That(PictureDifference.Between(Render("-frame 3 --fps 10", "~/early.sc"), expected).Rms, Is.GreaterThan(0.02));
    }

    [Test]
    public void ATurntableCirclesTheTarget()
    {
        Run("-anim 5 8 --turntable -o ~/turn.exr ~/ball.sc").Expect(0);
        string[] eyes = ["0 -6", "6 0", "0 6", "-6 0"];
        for (int index = 0; index < eyes.Length; index++)
        {
            Folder.Write("placed.sc", Ball.Replace("eye 0 -6", "eye " + eyes[index]));
            Assert.That(PictureDifference.Between(Load($"turn.000{index + 5}.exr"), Render("", "~/placed.sc")).Rms, Is.LessThan(0.004));
        }
        Run("-anim 5 8 --turntable --only 7 7 -o ~/alone.exr ~/ball.sc").Expect(0);
        AssertSameBytes("alone.0007.exr", "turn.0007.exr");
    }

    [Test]
    public void OnlySeedFrameChangesTheNoiseOfAStillScene()
    {
        Run("-anim 1 2 -o ~/same.exr ~/ball.sc").Expect(0);
        Run("-anim 1 2 --seed frame -o ~/own.exr ~/ball.sc").Expect(0);
        Run("--seed 2 -o ~/two.exr ~/ball.sc").Expect(0);
        AssertSameBytes("same.0001.exr", "same.0002.exr");
        AssertOtherBytes("own.0001.exr", "own.0002.exr");
        AssertSameBytes("own.0002.exr", "two.exr");
    }

    [Test]
    public void AGifIsOneFilmThatKeepsTime()
    {
        Run("-anim 0 4 --step 2 --fps 5 -o ~/film.gif -o ~/still#.gif ~/moving.sc").Expect(0);
        using var film = Image.Load<Rgb24>(Folder.PathTo("film.gif"));
        Assert.That(film.Frames, Has.Count.EqualTo(3));
        for (int index = 0; index < 3; index++)
        {
            using var still = Image.Load<Rgb24>(Folder.PathTo($"still000{2 * index}.gif"));
            IEnumerable<Rgb24> PixelsOf(ImageFrame<Rgb24> frame) =>
                Enumerable.Range(0, 48 * 36).Select(pixel => frame[pixel % 48, pixel / 48]);
            Assert.That(PixelsOf(film.Frames[index]), Is.EqualTo(PixelsOf(still.Frames[0])));
            Assert.That(film.Frames[index].Metadata.GetGifMetadata().FrameDelay, Is.EqualTo(40));
        }
    }

    [Test]
    public void ABrokenFrameIsReportedAndTheOthersRender()
    {
        Folder.Write("shot.1.sc", Ball);
        Folder.Write("shot.2.sc", Ball + "object { shader red type sphere c 0 zero 0 r 1 }");
        Folder.Write("shot.4.sc", Ball);
        Outcome outcome = Run("-anim 1 4 -o ~/a.png ~/shot.#.sc").Expect(1);
        Assert.That(Pictures(), Is.EqualTo(new[] { "a.0001.png", "a.0004.png" }));
        Assert.That(outcome.Error, Does.Contain("shot.2.sc:").And.Contain("shot.0003.sc")
            .And.Contain("2 of 4 frames failed: frames 2 to 3"));
        Assert.That(outcome.Error, Does.Not.Contain("Done."));
    }

    [Test]
    public void AFrameThatCannotBeWrittenGivesStatus3()
    {
        Directory.CreateDirectory(Folder.PathTo("a.0002.png"));
        Run("-anim 1 3 -o ~/a.png ~/ball.sc").Expect(3);
        Assert.That(Pictures(), Is.EqualTo(new[] { "a.0001.png", "a.0003.png" }));
    }

    [Test]
    public void TheBatchHasOneProgressAndSaysAWarningOnce()
    {
        Folder.Write("dark.sc", Regex.Replace(Ball, "light {.*", ""));
        string log = Run("-anim 1 5 -o ~/a.png ~/dark.sc").Expect(0).Error;
        int[] percents = [.. Regex.Matches(log, @"\[(\d+)%\]").Select(match => int.Parse(match.Groups[1].Value, null))];
        Assert.That(percents, Is.Ordered.And.Unique.And.Contains(100));
        Assert.That(Regex.Count(log, "no light"), Is.EqualTo(1));
        Assert.That(Regex.Count(log, "Render time:"), Is.EqualTo(1));
    }

    [TestCase("-anim 5 1", "LAST must be at least 5")]
    [TestCase("-anim 1 2000000", "limit")]
    [TestCase("-anim 1 2 --step 0", "at least 1")]
    [TestCase("-anim 1 2 --fps 0", "at least")]
    [TestCase("-anim 1 2 -frame 1", "both choose")]
    [TestCase("-anim 1 2 --only 3 4", "none of the frames")]
    [TestCase("--turntable", "needs -anim")]
    [TestCase("--resume -buildonly", "something else")]
    [TestCase("--step 2", "needs -anim")]
    [TestCase("--fps 30", "needs -anim")]
    [TestCase("--seed frames", "the word frame")]
    [TestCase("--checkpoint-every -1", "at least 0")]
    public void WrongFlagsAreRefused(string flags, string message)
    {
        Assert.That(Run($"{flags} -o ~/a.png ~/ball.sc").Expect(2).Error, Does.Contain(message));
        Assert.That(Pictures(), Is.Empty);
    }
}
