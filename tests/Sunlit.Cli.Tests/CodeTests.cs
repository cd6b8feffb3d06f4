using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests;

/// <summary>These run the real program, so that each has a cache of its own.</summary>
internal sealed class CodeTests : CommandLineTest
{
    [Test]
    public void AnExceptionInAPluginNamesItsLine_AndTheSecondRunCompilesNothing()
    {
        Folder.Write("Broken.cs", """
            [Plugin("broken")]
            record Broken : CustomShader
            {
                public override SurfaceTerms Describe(SurfaceHit hit)
                {
                    Rgb[] colors = [Rgb.White];
                    Rgb color = colors[hit.Primitive + 1];
                    return new() { Diffuse = color };
                }
            }
            """);
        Folder.Write("a.sc", Ball.Replace("type diffuse diff 0.8 0.1 0.1", "type broken"));
        List<DateTime> compiled = [];
        for (int run = 0; run < 2; run++)
        {
            Outcome outcome = RunWithCache("--plugin Broken.cs a.sc -o a.png");
            outcome.Expect(1);
            Assert.That(outcome.Error, Does.Contain("rendered on the CPU").And.Contain("Broken.cs:7:9: error: the code failed: index"));
            compiled.Add(File.GetLastWriteTimeUtc(Directory.GetFiles(Folder.PathTo("cache")).Single()));
        }
        Assert.That(compiled[1], Is.EqualTo(compiled[0]));
        Assert.That(Files(), Does.Not.Contain("a.png"));
    }

    [Test]
    public void BlendersDriverIsNotCompiled()
    {
        File.Copy(Repository.PathTo("tests", "Conformance", "scenes", "code", "frames-0.07.2.java"), Folder.PathTo("shot.java"));
        Folder.Write("shot.settings.sc", Ball);
        Folder.Write("shot.2.sc", "image { resolution 8 6 }");
        RunWithCache("shot.java -anim 2 2 -o a.#.png").Expect(0);
        Assert.That(Load("a.0002.png").Width, Is.EqualTo(8));
        Assert.That(Folder.PathTo("cache"), Does.Not.Exist);
    }

    private Outcome RunWithCache(string line) => RunProcess(line, ("SUNLIT_CACHE", Folder.PathTo("cache")));
}
