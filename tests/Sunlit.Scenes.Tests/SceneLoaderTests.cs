using Sunlit.Scenes.Diagnostics;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests;

internal sealed class SceneLoaderTests
{
    [Test]
    public void TheWarmUpSceneReadsToItsEnd() => Assert.That(SceneLoader.WarmUp().Instances.Single().Shaders[0], Is.Not.Null);

    [TestCase(0, "room.sc", 2)]
    [TestCase(1, "room.sc", 0)]
    [TestCase(2, "room.sca", 1)]
    public void TheManualsExamplesLoad(int example, string name, int instances)
    {
        using var folder = new ScratchFolder();
        foreach (string image in new[] { "wood.png", "park.exr", "tiles.png", "orm.png" })
            folder.Write(image, "");
        string text = File.ReadAllText(Repository.PathTo("docs", "scene-files.md")).Split("```")[2 * example + 1];
        Assert.That(SceneLoader.Load(folder.Write(name, text), Loaded.NoCamera).Clean().Instances, Has.Length.EqualTo(instances));
    }

    [Test]
    public void ADamagedModelIsAnErrorEvenWhenKeepingGoing()
    {
        LoadResult result = Loaded.From("f 1 2 3", "model.obj", new LoadOptions { KeepGoing = true });
        Assert.That(result.Scene, Is.Null);
        Assert.That(result.Diagnostics[^1].Severity, Is.EqualTo(Severity.Error));
    }
}
