using System.Globalization;
using System.Runtime.InteropServices;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Scenes.Tests.Syntax;

internal sealed class NumberSyntaxTests
{
    [TestCase("+.5", 0.5f)]
    [TestCase("2.", 2f)]
    [TestCase("1.0E-4", 1e-4f)]
    [TestCase("1.1e+003", 1100f)]
    [TestCase("0.25f", 0.25f)]
    [TestCase("3D", 3f)]
    [TestCase("0x1p1", 2f)]
    [TestCase("-0x1.8p-1f", -0.75f)]
    [TestCase("0.1234567890123456789012345", 0.12345679f)]
    [TestCase("1e-60", 0f)]
    public void ReadsJavasSpellings(string word, float expected) =>
        Assert.That(((Torus)Loaded.Shape($"type torus r {word} {word}")).RingRadius, Is.EqualTo(expected));

    [TestCase("NaN", "finite")]
    [TestCase("-Infinity", "finite")]
    [TestCase("1e39", "finite")]
    [TestCase("-1.#IND00", "finite")]
    [TestCase("1,5", "comma")]
    [TestCase("0.10.2", "space")]
    [TestCase("1e", "number")]
    [TestCase("-", "number")]
    public void ExplainsWhatIsNoNumber(string word, string advice) =>
        Assert.That(
            Loaded.From($"object {{ type torus r 1 {word} }}").Diagnostics.Single().Message,
            Does.Contain(word).And.Contain(advice));

    [Test]
    public void ALongRunReadsAsTheLibraryReadsEachNumber()
    {
        var random = new Random(1);
        string[] formats = ["R", "F6", "E7", "G17", "F0"];
        string[] words = new string[90_000];
        for (int i = 0; i < words.Length; i++)
        {
            double number = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-25, 25));
            words[i] = number.ToString(formats[random.Next(formats.Length)], CultureInfo.InvariantCulture);
        }
        var particles = (Particles)Loaded.Shape($"type particles points {words.Length / 3} {string.Join(' ', words)}");
        float[] read = MemoryMarshal.Cast<Vec3, float>(particles.Centers.AsSpan()).ToArray();
        Assert.That(read, Is.EqualTo(words.Select(word => float.Parse(word, CultureInfo.InvariantCulture)).ToArray()));
    }

    [Test]
    public void WholeNumbersAreExactPastTheReachOfAFloat()
    {
        Assert.That(Loaded.Clean("image { seed 2147483647 }").Options.Seed, Is.EqualTo(int.MaxValue));
        Assert.That(Loaded.Clean("image { seed -16777217.0 }").Options.Seed, Is.EqualTo(-16_777_217));
        Assert.That(Loaded.From("image { seed 2147483648 }").Scene, Is.Null);
        Assert.That(Loaded.From("image { seed 1.5 }").Scene, Is.Null);
    }
}
