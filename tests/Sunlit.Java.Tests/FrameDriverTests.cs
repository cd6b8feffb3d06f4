using Sunlit.Java.Hosting;

namespace Sunlit.Java.Tests;

internal sealed class FrameDriverTests
{
    [TestCase("""include("a" + ".settings.sc"); include("a" + "." + currentFrame() + ".sc");""")]
    [TestCase("""parse("a.settings.sc"); /* 0.07.2 */ parse("a." + getCurrentFrame() + ".sc");""")]
    public void BlendersDriverIsReadWithoutCompiling(string body) =>
        Assert.That(Includes(body), Is.EqualTo(new[] { "a.settings.sc", "a.12.sc" }));

    [TestCase("""include("a." + (currentFrame() + 1) + ".sc");""")]
    [TestCase("""include(currentFrame() + currentFrame() + ".sc");""")]
    [TestCase("""include("a.sc"); remove("ball");""")]
    public void ADriverThatComputesIsLeftToTheCompiler(string body) => Assert.That(Includes(body), Is.Null);

    private static IEnumerable<string>? Includes(string body) =>
        FrameDriver.IncludesOf($"import org.sunflow.core.*;\npublic void build() {{ {body} }}", default, frame: 12)?.Select(
            include => include.Name);
}
