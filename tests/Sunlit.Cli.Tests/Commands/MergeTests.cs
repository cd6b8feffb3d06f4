namespace Sunlit.Cli.Tests.Commands;

internal sealed class MergeTests : CommandLineTest
{
    private const string Flags = "-filter mitchell -pathgi 2 --aov depth ~/ball.sc";

    [SetUp]
    public void RenderParts()
    {
        Run($"{Flags} --region 0 0 48 13 -o ~/top.exr").Expect(0);
        Run($"{Flags} --region 0 13 21 23 -o ~/left.exr").Expect(0);
        Run($"{Flags} --region 21 13 27 23 -o ~/right.exr").Expect(0);
    }

    [Test]
    public void RegionsJoinIntoTheBytesOfOneRender()
    {
        Run($"{Flags} -o ~/whole.exr").Expect(0);
        Run("merge -o ~/joined.exr -o ~/joined.png ~/right.exr ~/top.exr ~/left.exr").Expect(0);
        Assert.That(Bytes("joined.exr"), Is.EqualTo(Bytes("whole.exr")));
        Assert.That(Load("joined.png").Width, Is.EqualTo(48));
    }

    [Test]
    public void AGapIsNamedAsTheRegionToRender()
    {
        Assert.That(Run("merge -o ~/joined.exr ~/top.exr ~/left.exr").Expect(1).Error, Does.Contain("--region 21 13 27 23"));
        Assert.That(Files(), Does.Not.Contain("joined.exr"));
    }
}
