using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests.Flags;

internal sealed class DenoiseTests : CommandLineTest
{
    private const string Model = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
    private const string Bake = "--physical -bake floor --bake-unwrap -resolution 64 64";

    private static (string, string) Oidn => ("SUNLIT_OIDN", Repository.PathTo("artifacts", "conda"));

    [Test]
    public void ABareModelIsDenoised_WithTheShadowInItsAlpha()
    {
        Folder.Write("model.obj", Model);
        const string Flags = "-resolution 96 72 --transparent --sky white";
        Assert.That(Run($"{Flags} --spp 1 -o ~/model.png ~/model.obj").Expect(0).Error, Does.Contain("Denoising with"));
        Picture truth = Render($"{Flags} --spp 128 --denoise off", "~/model.obj");
        double AlphaError(string flags) =>
            LayerComparison.Of("", Render($"{Flags} --spp 4 {flags}", "~/model.obj"), truth, true).AlphaRms!.Value;
        Assert.That(AlphaError(""), Is.LessThan(0.8 * AlphaError("--denoise off")));
    }

    [Test]
    public void ABakeIsDenoised()
    {
        Picture truth = Render($"{Bake} --spp 128");
        Assert.That(Error(Render($"{Bake} --spp 2 --denoise builtin"), truth), Is.LessThan(0.6 * Error(Render($"{Bake} --spp 2"), truth)));
    }

    [Category("SystemPackages")]
    [TestCase("--physical -resolution 96 72")]
    [TestCase(Bake)]
    public void TheRealOidnCleansAPicture(string flags)
    {
        Outcome outcome = RunProcess($"{flags} --spp 2 --denoise auto -o clean.exr ball.sc", Oidn).Expect(0);
        Assert.That(outcome.Error, Does.Contain("Denoising with Open Image Denoise"));
        Picture truth = Render($"{flags} --spp 128");
        Assert.That(Error(Load("clean.exr"), truth), Is.LessThan(0.7 * Error(Render($"{flags} --spp 2"), truth)));
    }

    [Test]
    [Category("SystemPackages")]
    public void TheRealOidnLeavesNoSeam()
    {
        const string Flags = "-resolution 400 64 --denoise oidn --bit-depth 32";
        RunProcess($"{Flags} -o whole.exr ball.sc", Oidn).Expect(0);
        RunProcess($"{Flags} --region 203 0 197 64 -o part.exr ball.sc", Oidn).Expect(0);
        (Picture whole, Picture part) = (Load("whole.exr"), Load("part.exr"));
        for (int y = 0; y < part.Height; y++)
            Assert.That(part[0, y].X, Is.EqualTo(whole[203, y].X).Within(1e-4));
    }

    private static double Error(Picture picture, Picture truth) => PictureDifference.Between(picture, truth).Pixel;
}
