using System.Text;
using Sunlit.Scenes.Writing;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Writing;

internal sealed class TranslationTests
{
    [TestCaseSource(typeof(Loaded), nameof(Loaded.ConformanceScenes))]
    public void AConformanceSceneSurvivesBothFormatsInAnotherFolder(string scene) =>
        RoundTrip(Repository.PathTo("tests", "Conformance", scene));

    [Test]
    public void OurOwnTypesSurviveToo()
    {
        using var folder = new ScratchFolder();
        folder.Write("a b.png", "");
        RoundTrip(folder.Write("all.sc", FuzzTests.EveryBlock.Replace("IMAGE", "\"a b.png\"")));
    }

    [Test]
    public void TextureNodesBecomeSunflowsTexturedTypes()
    {
        using var folder = new ScratchFolder();
        folder.Write("wood.png", "");
        string scene = folder.Write("a.sca", """
            texture t { type color_texture_lookup param filename string wood.png }
            shader s { type phong param diffuse link t param power int 3 }
            """);
        using var output = new MemoryStream();
        Translation.Read(scene).Write(output, folder.PathTo("out.sca"));
        const string expected =
            "parameter texture string wood.png\nparameter power float 3.0\nshader s textured_phong\n\noptions ::options\n\n";
        Assert.That(Encoding.UTF8.GetString(output.ToArray()), Is.EqualTo(expected));
    }

    private static void RoundTrip(string path)
    {
        using var folder = new ScratchFolder();
        string expected = SceneDump.Of(SceneLoader.Load(path).SceneOrThrow());
        var translation = Translation.Read(path);
        foreach (string name in new[] { "out.sca", "out.scb.gz" })
        {
            using (FileStream stream = File.Create(folder.PathTo(name)))
                translation.Write(stream, folder.PathTo(name));
            Assert.That(SceneDump.Of(SceneLoader.Load(folder.PathTo(name)).SceneOrThrow()), Is.EqualTo(expected));
        }
    }
}
