using Sunlit.Imaging;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Tests.Support;

namespace Sunlit.Jobs.Tests;

internal sealed class BatchTests
{
    private const string Ball = """
        image { resolution 64 48 aa 0 0 } bucket 16 row
        camera { type pinhole eye 0 -4 0 target 0 0 0 up 0 0 1 fov 50 aspect 1.333333 }
        light { type point color 1 1 1 power 500 p 3 -4 6 }
        shader { name red type diffuse diff 0.8 0.1 0.1 }
        object { shader red type sphere c 0 0 0 r 1 }
        """;

    [Test]
    public void ACancelledBatchGoesOnToThePictureOfOneRender()
    {
        using var folder = new ScratchFolder();
        string scene = folder.Write("ball.sc", Ball), output = folder.PathTo("a.exr");
        var batch = new Batch(scene, output)
        {
            Writing = new OutputOptions { BitDepth = 32 },
            Edit = loaded => loaded with { Options = loaded.Options with { Threads = 1 } },
        };
        using var stop = new CancellationTokenSource();
        Assert.That(() => batch.Run(new Stopper(stop), stop.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(File.Exists(output + ".checkpoint"));
        batch.Run();
        using var renderer = new Renderer();
        Assert.That(
            Picture.Load(output).Pixels.ToArray(), Is.EqualTo(renderer.Render(SceneLoader.Load(scene).SceneOrThrow()).Pixels.ToArray()));

        int loads = 0;
        batch = batch with { Edit = loaded => loads++ < 0 ? new Scene() : loaded };
        batch.Run();
        Assert.That(loads, Is.Zero);
        (batch with { Revision = "2" }).Run();
        Assert.That(loads, Is.EqualTo(1));
    }

    [Test]
    public void ABrokenFrameIsThrownOnceTheOthersAreWritten()
    {
        using var folder = new ScratchFolder();
        folder.Write("shot.1.sc", "nonsense {");
        folder.Write("shot.2.sc", Ball);
        var batch = new Batch(folder.PathTo("shot.#.sc"), folder.PathTo("a.png")) { Frames = (1, 2) };
        Assert.That(() => batch.Run(), Throws.TypeOf<AggregateException>().With.InnerException.TypeOf<SceneException>());
        Assert.That(Directory.GetFiles(folder.Root, "*.png"), Is.EqualTo(new[] { folder.PathTo("a.0002.png") }));
    }

    [TestCase("a.sc", Ball + " include more.sc", 2)]
    [TestCase("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n", 2)]
    public void AStreamIsReadAsTheFileItIsNamedFor(string name, string text, int instances)
    {
        using var folder = new ScratchFolder();
        folder.Write("more.sc", "object { shader red type sphere c 2 0 0 r 1 }");
        using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));
        LoadResult result = SceneLoader.Read(stream, folder.PathTo(name), new LoadOptions { ConfinedTo = "" });
        Assert.That(result.SceneOrThrow().Instances, Has.Length.EqualTo(instances));
        Assert.That(result.Files, Has.None.EndsWith(name));
    }

    private sealed class Stopper(CancellationTokenSource source) : IProgress<RenderProgress>
    {
        public void Report(RenderProgress value)
        {
            if (value is { Stage: RenderProgress.Rendering, Fraction: > 0.3 })
                source.Cancel();
        }
    }
}
