using CsCheck;
using Sunlit.Java.Library;

namespace Sunlit.Java.Tests;

internal sealed class NumberTextTests
{
    [Test]
    public void EveryNumberReadsBackAndHasJavasForm() => Gen.Double.Where(double.IsFinite).Sample(
        number =>
        {
            string text = NumberText.Of(number);
            bool isPlain = number == 0 || Math.Abs(number) is >= 1e-3 and < 1e7;
            Assert.That(NumberText.ParseReal<double>(text), Is.EqualTo(number));
            Assert.That(text, Does.Match(isPlain ? @"^-?\d+\.\d+$" : @"^-?[1-9]\.\d+E-?[1-9]\d*$"));
        },
        seed: "0000000000aa",
        iter: 2000,
        threads: 1);
}
