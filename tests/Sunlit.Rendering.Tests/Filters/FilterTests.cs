using Sunlit.Imaging;
using Sunlit.Rendering.Tests.Film;

namespace Sunlit.Rendering.Tests.Filters;

internal sealed class FilterTests
{
    private static readonly Dictionary<string, (double Width, Func<double, double> Kernel)> Definitions = new()
    {
        ["box"] = (1, _ => 1),
        ["triangle"] = (2, x => 1 - x),
        ["gaussian"] = (3, x => Math.Exp(-x * x) - Math.Exp(-9)),
        ["mitchell"] = (4, x => (BSpline(x) + 2 * CatmullRom(x)) / 3),
        ["catmull-rom"] = (4, CatmullRom),
        ["bspline"] = (4, BSpline),
        ["blackman-harris"] = (4, x => BlackmanHarris(Math.Tau * (x + 2) / 4)),
        ["sinc"] = (4, Sinc),
        ["lanczos"] = (4, x => Sinc(1.5 * x) * Sinc(0.5 * x)),
    };

    private static IEnumerable<string> Names => Definitions.Keys;

    [Test]
    public void AnEdgeShowsTheIntegralOfTheKernel(
        [ValueSource(nameof(Names))] string name, [Values(0f, 5f)] float size, [Values(0, 4)] int min)
    {
        const float Edge = 5.75f;
        (double width, Func<double, double> kernel) = Definitions[name];
        Picture picture =
            SamplerTests.Edge(Edge).With(options => options with { Filter = name, FilterSize = size, AaMin = min, AaMax = 4 }).Render();
        double[] offsets = [.. Enumerable.Range(0, 2000).Select(step => ((step + 0.5) / 2000 - 0.5) * width)];
        double stretch = size > 0f ? size / width : 1, total = offsets.Sum(offset => kernel(Math.Abs(offset)));
        for (int x = 0; x < picture.Width; x++)
        {
            double covered = offsets.Where(offset => x + 0.5 + offset * stretch < Edge).Sum(offset => kernel(Math.Abs(offset)));
            Assert.That((double)picture[x, 0].X, Is.EqualTo(covered / total).Within(0.002), $"pixel {x}");
        }
    }

    private static double Sinc(double x) => Math.Sin(Math.PI * x) / (Math.PI * x);

    private static double BSpline(double x) => (Math.Pow(2 - x, 3) - 4 * Math.Pow(Math.Max(0, 1 - x), 3)) / 6;

    private static double CatmullRom(double x) => x < 1 ? 1.5 * x * x * x - 2.5 * x * x + 1 : -0.5 * (x - 1) * (x - 2) * (x - 2);

    private static double BlackmanHarris(double phase) =>
        0.35875 - 0.48829 * Math.Cos(phase) + 0.14128 * Math.Cos(2 * phase) - 0.01168 * Math.Cos(3 * phase);
}
