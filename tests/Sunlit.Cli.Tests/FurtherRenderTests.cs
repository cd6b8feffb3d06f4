using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests;

/// <summary>Taking a render of the physical engine further.</summary>
internal sealed class FurtherRenderTests : CommandLineTest
{
    private static readonly string Scene =
        $"-resolution 40 24 --denoise off \"{Repository.PathTo("tests", "Conformance", "scenes", "physical", "box.glb")}\"";

    private string Paths => Folder.PathTo(".further.exr.paths");

    [Test]
    public void MoreSamplesGiveThePictureOfARenderThatHadThemFromTheStart()
    {
        Run($"--spp 5 --resume -o ~/further.exr {Scene}").Expect(0);
        Assert.That(Paths, Does.Exist);
        ShouldFinishLikeAFreshRender();
    }

    [Test]
    public void DamagedPathsAreTracedAgain()
    {
        Run($"--spp 5 --resume -o ~/further.exr {Scene}").Expect(0);
        byte[] bytes = File.ReadAllBytes(Paths);
        bytes[1000] ^= 0x40;
        File.WriteAllBytes(Paths, bytes[..^100]);
        ShouldFinishLikeAFreshRender();
    }

    [Test]
    public void ThePathsOfOtherSettingsAreNotUsed()
    {
        Run($"--spp 5 --bounces 0 --resume -o ~/further.exr {Scene}").Expect(0);
        ShouldFinishLikeAFreshRender();
    }

    [Test]
    public void AnotherFileOfThatNameIsLeftAlone()
    {
        File.WriteAllText(Paths, "mine");
        ShouldFinishLikeAFreshRender();
        Assert.That(File.ReadAllText(Paths), Is.EqualTo("mine"));
    }

    private void ShouldFinishLikeAFreshRender()
    {
        Run($"--spp 24 --resume -o ~/further.exr {Scene}").Expect(0);
        Run($"--spp 24 -o ~/fresh.exr {Scene}").Expect(0);
        Assert.That(Load("further.exr").Pixels.ToArray(), Is.EqualTo(Load("fresh.exr").Pixels.ToArray()));
    }
}
