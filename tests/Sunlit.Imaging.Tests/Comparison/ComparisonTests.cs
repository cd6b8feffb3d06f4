using System.Numerics;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Imaging.Tests.Comparison;

public sealed class ComparisonTests
{
    private static readonly Picture Black = Samples.Flat(Vector4.UnitW, 32, 32);

    [Test]
    public void APictureDoesNotDifferFromItself() =>
        Assert.That(
            PictureDifference.Between(Samples.Make(33, 17), Samples.Make(33, 17)),
            Is.EqualTo(new PictureDifference(0, 0, 0, 0, 0)));

    /// <summary>A quarter has the tone log 3 / log 9, one half.</summary>
    [TestCase(32)]
    [TestCase(3)]
    public void AnEvenShiftShowsInEveryMeasure(int side)
    {
        var found = PictureDifference.Between(Samples.Flat(Vector4.UnitW, side, side), Samples.Flat(new Vector4(0.25f), side, side));
        Assert.That(
            new[] { found.Shape, found.Pixel, found.Rms, found.Maximum, found.Alpha },
            Is.EqualTo(new[] { 0.5, 0.5, 0.25, 0.25, 0.75 }).Within(1e-6));
    }

    [Test]
    public void NoiseShowsInPixelsAndGrainButNotInShape()
    {
        Picture chequer = Samples.Make(33, 33, (x, y) => new Vector4((x + y) % 2 * 0.25f));
        var found = PictureDifference.Between(chequer, Samples.Flat(new Vector4(0.125f), 33, 33));
        Assert.That(found.Shape, Is.Zero);
        Assert.That(found.Pixel, Is.EqualTo(0.258).Within(0.002));
        Assert.That(Grain.Of(chequer), Is.EqualTo(0.5).Within(1e-6));
        Assert.That(Grain.Of(Black), Is.Zero);
    }

    [Test]
    public void OneWildPixelShowsOnlyInTheUntrimmedMeasures()
    {
        var found = PictureDifference.Between(Black, Samples.Make(32, 32, (x, y) => new Vector4(x + y == 0 ? 96 : 0, 0, 0, 1)));
        Assert.That(new[] { found.Pixel, found.Rms, found.Maximum }, Is.EqualTo(new[] { 0, Math.Sqrt(3), 96 }).Within(1e-9));
    }

    [Test]
    public void ABlotchIsAChangeAloneButNoiseAmongItsLike()
    {
        Picture grey = Samples.Flat(new Vector4(0.5f), 64, 64);
        double ScoreOf(Func<int, int, float> blotch) =>
            Change.Between(grey, Samples.Make(64, 64, (x, y) => new Vector4(0.5f + 0.05f * blotch(x / 8, y / 8))), withAlpha: false).Score;
        Assert.That(ScoreOf((x, y) => x == 3 && y == 3 ? 1 : 0), Is.EqualTo(0.05 / (0.03 * 0.625)).Within(0.01));
        Assert.That(ScoreOf((x, y) => (x + y) % 2 * 2 - 1), Is.LessThan(Change.Limit));
        Assert.That(ScoreOf((_, _) => 1), Is.GreaterThan(Change.Limit));
    }

    [Test]
    public void NotANumberIsInfinitelyWrong() =>
        Assert.That(
            PictureDifference.Between(Black, Samples.Flat(new Vector4(float.NaN), 32, 32)).Maximum,
            Is.EqualTo(double.PositiveInfinity));

    [Test]
    public void TheDrawnDifferenceIsBlackWhereThePicturesAgree()
    {
        Picture other = Samples.Make(32, 32, (x, _) => new Vector4(0, x < 5 ? 1 : 0, 0, 1));
        Samples.AssertClose(PictureDifference.Draw(Black, other), other, 0);
    }

    [Test]
    public void PicturesOfDifferentSizesAreRefused() =>
        Assert.That(() => PictureDifference.Between(Black, new Picture(3, 4)), Throws.ArgumentException.With.Message.Contains("3 x 4"));
}
