using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging.Tests.Color;

public sealed class DisplayTests
{
    [Test]
    public void TheTableFollowsTheCurveToAFractionOfASixteenBitLevel()
    {
        double worst = 0;
        for (float linear = 1e-6f; linear < 1.1f; linear *= 1.0001f)
            worst = Math.Max(worst, Math.Abs(Srgb.Encode(linear) - Samples.Encoded(linear)));
        Assert.That(worst, Is.LessThan(1e-6));
    }

    [TestCase(0.02f, 0.0015476214f)]
    [TestCase(0.5f, 0.21404137f)]
    [TestCase(0.8f, 0.60382754f)]
    [TestCase(-1f, 0f)]
    [TestCase(2f, 1f)]
    public void DecodingGivesSunflowsValues(float encoded, float linear) =>
        Assert.That(Srgb.Decode(encoded), Is.EqualTo(linear).Within(3e-7));

    [Test]
    public void ValuesOutOfRangeAreClampedAndNotANumberIsBlack([Values] ToneMap map)
    {
        byte[] levels = Levels(new Vector4(float.NaN, -3, float.NegativeInfinity, float.NaN), new OutputOptions { ToneMap = map });
        Assert.That(levels, Is.All.Zero);
        levels = Levels(new Vector4(float.PositiveInfinity), new OutputOptions { ToneMap = map });
        Assert.That(levels, Is.All.GreaterThanOrEqualTo(254));
    }

    [Test]
    public void EachStopDoublesTheLightAndLeavesAlpha() => Assert.That(
        Levels(new Vector4(0.05f, 0.1f, 0.2f, 0.5f), new OutputOptions { Exposure = 2 }),
        Is.EqualTo(Levels(new Vector4(0.2f, 0.4f, 0.8f, 0.5f), new OutputOptions())));

    [Test]
    public void ReinhardTakesOneToAHalf() =>
        Assert.That(ToneCurves.Apply(ToneMap.Reinhard, new Vector3(0, 1, 3)), Is.EqualTo(new Vector3(0, 0.5f, 0.75f)));

    [TestCase(0.54f, 0.24f, 0.14f, 0.5f, 0.2f, 0.1f)]
    [TestCase(0.04f, 0.04f, 0.04f, 0.01f, 0.01f, 0.01f)]
    [TestCase(1.04f, 1.04f, 1.04f, 0.88f, 0.88f, 0.88f)]
    [TestCase(1f, 0f, 0f, 0.88f, 0.01556f, 0.01556f)]
    public void NeutralGivesBackTheBaseColourAndPressesOnlyHighlights(float r, float g, float b, float red, float green, float blue) =>
        Assert.That((ToneCurves.Apply(ToneMap.Neutral, new Vector3(r, g, b)) - new Vector3(red, green, blue)).Length(), Is.LessThan(1e-5));

    [Test]
    public void ToneMapsRiseKeepGreyAndHoldHighlights([Values(ToneMap.Reinhard, ToneMap.Aces, ToneMap.Agx)] ToneMap map)
    {
        float before = -1;
        for (float light = 0.004f; light < 8; light *= 1.2f)
        {
            Vector3 shown = ToneCurves.Apply(map, new Vector3(light));
            Assert.That(shown.Y, Is.GreaterThan(before).And.LessThan(1));
            Assert.That(new[] { shown.X, shown.Z }, Is.All.EqualTo(shown.Y).Within(0.002));
            before = shown.Y;
        }
        Assert.That(ToneCurves.Apply(map, new Vector3(0.18f)).Y, Is.EqualTo(0.18).Within(0.04));
    }

    [TestCase(0f)]
    [TestCase(100.3f)]
    [TestCase(255f)]
    public void DitherKeepsTheMeanBetweenTwoLevels(float level)
    {
        Vector4[] row = [.. Enumerable.Repeat(new Vector4(new Vector3(Srgb.Decode(level / 255)), 1), 20000)];
        byte[] bytes = new byte[4 * row.Length];
        new DisplayEncoder(new OutputOptions { Dither = true }, straightAlpha: true).ToBytes(row, 0, 5, bytes);
        double[] reds = [.. bytes.Where((_, i) => i % 4 == 0).Select(red => (double)red)];
        Assert.That(reds.Average(), Is.EqualTo(level).Within(0.03));
        Assert.That(reds.Distinct(), Is.SubsetOf(new[] { Math.Floor(level), Math.Ceiling(level) }));
    }

    private static byte[] Levels(Vector4 pixel, OutputOptions options)
    {
        byte[] levels = new byte[4];
        new DisplayEncoder(options, straightAlpha: false).ToBytes([pixel], 0, 0, levels);
        return levels;
    }
}
