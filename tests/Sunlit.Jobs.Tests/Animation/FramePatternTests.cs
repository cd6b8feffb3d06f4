using Sunlit.Jobs.Animation;
using Sunlit.Tests.Support;

namespace Sunlit.Jobs.Tests.Animation;

internal sealed class FramePatternTests
{
    [TestCase("a.#.png", 7, "a.0007.png")]
    [TestCase("a.#.png", 123456, "a.123456.png")]
    [TestCase("###/a######.png", 42, "042/a000042.png")]
    [TestCase("v1.0/a.b.png", -3, "v1.0/a.b.-0003.png")]
    [TestCase("a##.png", int.MinValue, "a-2147483648.png")]
    public void TheNumberGoesWhereThePatternSays(string pattern, int frame, string name) =>
        Assert.That(FramePattern.Number(pattern, frame), Is.EqualTo(name));

    [Test]
    public void AFolderOrASceneThatHasTheMarkInItsNameKeepsIt()
    {
        using var folder = new ScratchFolder();
        string scene = folder.Write("C#/take#2.sc", "");
        Assert.That(FramePattern.IsSeries(scene), Is.False);
        Assert.That(FramePattern.Number(folder.PathTo("C#/a.png"), 1), Is.EqualTo(folder.PathTo("C#/a.0001.png")));
        Assert.That(FramePattern.Number(folder.PathTo("C#/a#.png"), 1), Is.EqualTo(folder.PathTo("C#/a0001.png")));
    }

    [Test]
    public void ARangeMayEndAtTheLargestNumber() =>
        Assert.That(new FrameRange(int.MaxValue - 2, int.MaxValue).Every(2), Is.EqualTo(new[] { int.MaxValue - 2, int.MaxValue }));
}
