namespace Sunlit.Cli.Tests.Batch;

internal sealed class ManyScenesTests : AnimationTest
{
    [Test]
    public void EachSceneGetsItsOwnPictureAndABadOneStopsNoOther()
    {
        Folder.Write("broken.sc", "shader {");
        Outcome outcome = Run("-o ~/shots/{name}.png ~/ball.sc ~/broken.sc ~/moving.sc").Expect(1);
        Assert.That(outcome.Error, Does.Contain($"1 of 3 scenes failed: {Folder.PathTo("broken.sc")}"));
        Assert.That(Directory.GetFiles(Folder.PathTo("shots")).Select(Path.GetFileName), Is.EquivalentTo(["ball.png", "moving.png"]));
        Run("-o ~/alone.png ~/moving.sc").Expect(0);
        AssertSameBytes("shots/moving.png", "alone.png");
    }

    [Test]
    public void FinishedScenesAreSkippedAndFramesAreNumbered()
    {
        Run("-anim 1 2 -o ~/{name}.#.png ~/ball.sc").Expect(0);
        Assert.That(Run("-anim 1 2 --resume -o ~/{name}.#.png ~/ball.sc ~/mov*.sc").Expect(0).Error, Does.Contain("Skipping"));
        Assert.That(Pictures(), Is.EqualTo(new[] { "ball.0001.png", "ball.0002.png", "moving.0001.png", "moving.0002.png" }));
    }

    [TestCase("-o ~/{name}.png ~/ball.sc ~/Ball.obj", "have one name")]
    [TestCase("-o ~/{name}.png -o ~/one.exr ~/ball.sc ~/moving.sc", "put {name} in that name")]
    [TestCase("-bake ball -o ~/{name}.png ~/ball.sc ~/moving.sc", "expected one scene")]
    [TestCase("-translate ~/out.sca ~/ball.sc ~/moving.sc", "expected one scene")]
    public void NoPictureReplacesAnother(string line, string message)
    {
        Assert.That(Run(line).Expect(2).Error, Does.Contain(message));
        Assert.That(Pictures(), Is.Empty);
    }
}
