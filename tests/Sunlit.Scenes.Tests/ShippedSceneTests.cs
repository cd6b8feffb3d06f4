using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests;

internal sealed class ShippedSceneTests
{
    // Subfolders hold parts, which these scenes include, and scenes that need a compiler.
    private static IEnumerable<string> ScenesIn(string folder) =>
        Directory.GetFiles(Repository.PathTo(folder), "*.sc").Select(path => $"{folder}/{Path.GetFileName(path)}").Order();

    [TestCase("scenes")]
    [TestCase("scenes/greenhouse")]
    [TestCase("docs/reference-scenes")]
    public void EverySceneLoadsWithNoWarning(string folder)
    {
        Assert.That(ScenesIn(folder), Is.Not.Empty);
        IEnumerable<string> problems = ScenesIn(folder)
            .SelectMany(scene => SceneLoader.Load(Repository.PathTo(scene), new LoadOptions()).Diagnostics)
            .Select(diagnostic => diagnostic.Format());
        Assert.That(problems, Is.Empty);
    }

    [Test]
    public void TheGalleryShowsEveryScene()
    {
        string gallery = File.ReadAllText(Repository.PathTo("docs", "gallery.md"));
        Assert.That(ScenesIn("scenes").Where(scene => !gallery.Contains(scene, StringComparison.Ordinal)), Is.Empty);
    }
}
