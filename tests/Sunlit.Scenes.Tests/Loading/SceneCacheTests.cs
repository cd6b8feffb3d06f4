using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Loading;

internal sealed class SceneCacheTests
{
    private const string Set = """
        accel bih
        object { type generic-mesh points 3 0 0 0 1 0 0 0 1 0 triangles 1 0 1 2 }
        object { type hair width 0.1 points 6 0 0 0 0 0 1 } object { type teapot } object { type file-mesh filename m.obj }
        """;

    [Test]
    public void UnchangedFilesGiveTheSameShapesAndTheCacheStaysFlat()
    {
        using var folder = new ScratchFolder();
        folder.Write("set.sc", Set);
        folder.Write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        var options = new LoadOptions { Cache = new SceneCache() };
        string Frame(int number) => folder.Write($"shot.{number}.sc", $"camera {{ eye 0 0 {number + 1} }} include set.sc");
        LoadResult first = SceneLoader.Load(Frame(0), options);
        var counts = new List<int>();
        for (int frame = 1; frame < 20; frame++)
        {
            LoadResult next = SceneLoader.Load(Frame(frame), options), alone = SceneLoader.Load(folder.PathTo($"shot.{frame}.sc"));
            for (int i = 0; i < 4; i++)
                Assert.That(next.Scene!.Instances[i].Shape, Is.SameAs(first.Scene!.Instances[i].Shape));
            Assert.That(SceneDump.Of(next.Scene!), Is.EqualTo(SceneDump.Of(alone.Scene!)));
            Assert.That(next.Diagnostics, Is.EqualTo(alone.Diagnostics).AsCollection);
            Assert.That(next.Files, Is.EqualTo(alone.Files).AsCollection);
            counts.Add(options.Cache.Count);
        }
        Assert.That(counts[^1], Is.EqualTo(counts[3]));
    }

    [Test]
    public void AFileIsParsedAgainOnlyWhenItsSizeOrTimeChanges()
    {
        using var folder = new ScratchFolder();
        LoadOptions options = Loaded.NoCamera with { Cache = new SceneCache() };
        string path = folder.Write("a.sc", "bucket 20 row");
        DateTime time = File.GetLastWriteTimeUtc(path);
        SceneLoader.Load(path, options);
        File.SetLastWriteTimeUtc(folder.Write("a.sc", "bucket 30 row"), time);
        Assert.That(SceneLoader.Load(path, options).Scene!.Options.BucketSize, Is.EqualTo(20));
        File.SetLastWriteTimeUtc(path, time.AddSeconds(2));
        Assert.That(SceneLoader.Load(path, options).Scene!.Options.BucketSize, Is.EqualTo(30));
    }
}
