using System.Globalization;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests;

/// <summary>
/// Each case of tests/Conformance must be Sunflow's or Cycles' converged picture, with no more noise than its limits allow.
/// </summary>
internal sealed class ConformanceTests : CommandLineTest
{
    private static IEnumerable<TestCaseData> Cases =>
        from line in File.ReadLines(PathTo("cases.tsv")).Skip(1).Concat(File.ReadLines(PathTo("physical.tsv")).Skip(1))
        let fields = line.Split('\t')
        select new TestCaseData(
            fields[1], Unquote(fields[2]), fields[3], Number(fields[4]), Number(fields[5])).SetArgDisplayNames(fields[0]);

    [TestCaseSource(nameof(Cases))]
    public void DrawsItsReference(string scene, string flags, string reference, double mostShape, double mostPixel)
    {
        flags = string.Join(
            ' ', flags.Split(' ').Select(word => word.StartsWith("assets/", StringComparison.Ordinal) ? $"\"{PathTo(word)}\"" : word));
        Run($"{flags} -o ~/ours.hdr \"{PathTo(scene)}\"").Expect(0);

        var difference = PictureDifference.Between(Load("ours.hdr"), Picture.Load(PathTo(reference)));
        Assert.Multiple(() =>
        {
            Assert.That(difference.Shape, Is.AtMost(mostShape), "another picture");
            Assert.That(difference.Pixel, Is.AtMost(mostPixel), "too much noise");
        });
    }

    private static string PathTo(string name) => Repository.PathTo("tests", "Conformance", name);

    private static string Unquote(string field) => field.StartsWith('"') ? field[1..^1].Replace("\"\"", "\"") : field;

    private static double Number(string field) => double.Parse(field, CultureInfo.InvariantCulture);
}
