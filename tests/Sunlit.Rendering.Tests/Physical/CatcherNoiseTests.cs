using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Physical.Film;

namespace Sunlit.Rendering.Tests.Physical;

internal sealed class CatcherNoiseTests
{
    /// <summary>Under glass a few paths bring much light. A denoiser keeps each as a speck unless its variance is known.</summary>
    [Test]
    public void APixelThatAGlintHasLitSaysHowFarOutItMayBe()
    {
        var random = new Random(1);
        var data = new PhysicalData { Clamp = 10f };
        var pixels = new PixelSums[2000];
        foreach (ref PixelSums sums in pixels.AsSpan())
        {
            for (int number = 0; number < 16; number++)
            {
                var path = new PathResult { Caught = 1f, Background = Rgb.White, Unshadowed = Rgb.White };
                path.Direct = random.Next(2) == 0 ? Rgb.White : Rgb.Black;
                path.Indirect = random.Next(50) == 0 ? Rgb.Grey(9f) : Rgb.Black;
                Accumulation.Add(data, path, ref sums);
            }
        }

        double mean = pixels.Average(sums => PixelValues.Light(sums));
        PixelSums[] specks = Array.FindAll(pixels, sums => PixelValues.Light(sums) == 1f);
        Assert.That(specks, Has.Length.GreaterThan(100));
        Assert.That(specks.Select(sums => PixelValues.Variance(sums).X), Is.All.InRange(Math.Pow(1 - mean, 2), 0.3));
        Assert.That(specks.Select(sums => PixelValues.Variance(sums).W), Is.All.InRange(Math.Pow(1 - mean, 2), 0.3));
    }
}
