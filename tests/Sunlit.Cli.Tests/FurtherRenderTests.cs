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

    [TestCase("--checkpoint-every 0")]
    [TestCase("--keep-paths on")]
    public void ALongRenderKeepsItsPathsWithoutResume(string flags)
    {
        Assert.That(Run($"--spp 30 {flags} -o ~/further.exr {Scene}").Expect(0).Error, Does.Contain("Kept the paths"));
        byte[] first = Bytes("further.exr");

        // Only the kept paths can give that picture with fewer samples.
        Assert.That(Run($"--spp 2 --resume -o ~/further.exr {Scene}").Expect(0).Error, Does.Contain("Going on").And.Not.Contain("warning"));
        Assert.That(Bytes("further.exr"), Is.EqualTo(first));
    }

    [TestCase("-o ~/further.exr")]
    [TestCase("-o ~/further.exr --resume --keep-paths off --checkpoint-every 0")]
    [TestCase("-o ~/further.exr --resume --region 0 0 16 16 --checkpoint-every 0")]
    [TestCase("-o ~/further.#.exr --resume --checkpoint-every 0")]
    [TestCase("-o ~/further.exr --resume -anim 1 2 --checkpoint-every 0")]
    public void ShortRendersFramesAndTilesLeaveNoPaths(string flags)
    {
        Run($"--spp 2 {flags} {Scene}").Expect(0);
        Assert.That(Directory.GetFiles(Folder.Root, "*.paths"), Is.Empty);
    }

    [Test]
    public void ItSaysWhenThereAreNoPathsToGoOnFrom()
    {
        Run($"--spp 2 -o ~/further.exr {Scene}").Expect(0);
        Assert.That(Run($"--spp 4 --resume -o ~/further.exr {Scene}").Expect(0).Error, Does.Contain("paths were not kept"));
    }

    [TestCase("--resume", false)]
    [TestCase("--checkpoint-every 0", true)]
    public void ADenoiserMayBeAddedLater(string flags, bool startsAfresh)
    {
        string denoised = Scene.Replace("--denoise off", "--denoise builtin");
        Run($"--spp 5 {flags} -o ~/further.exr {Scene}").Expect(0);
        Assert.That(Run($"--spp 8 --resume -o ~/further.exr {denoised}").Expect(0).Error.Contains("afresh"), Is.EqualTo(startsAfresh));
        Run($"--spp 8 -o ~/fresh.exr {denoised}").Expect(0);
        Assert.That(Bytes("further.exr"), Is.EqualTo(Bytes("fresh.exr")));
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
