using Sunlit.Scenes.Reference;
using Sunlit.Scenes.Registry;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Reference;

internal sealed class SceneReferenceTests
{
    [Test]
    public void TheCommittedPageIsCurrent()
    {
        string path = Repository.PathTo("docs", "scene-reference.md");
        string page = new SceneReference(new SceneRegistry(), picture => File.Exists(Repository.PathTo("docs", picture))).Write();
        if (Environment.GetEnvironmentVariable("SUNLIT_UPDATE_DOCS") == "1")
            File.WriteAllText(path, page);
        Assert.That(File.ReadAllText(path), Is.EqualTo(page), "Run this test with SUNLIT_UPDATE_DOCS=1 to renew the page.");
    }
}
