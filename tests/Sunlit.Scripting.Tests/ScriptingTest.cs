using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scripting.Compiling;
using Sunlit.Tests.Support;

namespace Sunlit.Scripting.Tests;

/// <summary>Loads scenes from a scratch folder, with code allowed and nothing written to the user's cache.</summary>
internal abstract class ScriptingTest
{
    /// <summary>A ball, whose shader is to be named <c>paint</c>, beside a green one on a floor.</summary>
    protected const string Stage = """

        image { resolution 40 30 aa 0 0 }
        camera { type pinhole eye 0 -6 3 target 0 0 0.8 up 0 0 1 fov 45 aspect 1.333 }
        shader { name floor type diffuse diff 0.6 0.5 0.4 }
        shader { name green type constant color 0.1 0.7 0.2 }
        object { shader floor type plane p 0 0 0 n 0 0 1 }
        object { shader green type sphere c 1.8 -0.5 0.5 r 0.5 }
        object { shader paint type sphere c 0 0 1.2 r 1.2 }

        """;

    protected const string Lamp = "light { type point color 1 1 1 power 900 p -3 -4 6 }\n";

    private ScratchFolder? _folder;

    protected static CodeCache Cache { get; } = new(null);

    protected static LoadOptions Options => new() { AllowCode = true, RequireCamera = false, CodeHost = () => new CodeHost(Cache) };

    protected ScratchFolder Folder => _folder!;

    [SetUp]
    public void MakeFolder() => _folder = new ScratchFolder();

    [TearDown]
    public void RemoveFolder() => _folder?.Dispose();

    protected static Scene LoadFile(string path, LoadOptions? options = null)
    {
        LoadResult result = SceneLoader.Load(path, options ?? Options);
        Assert.That(result.Diagnostics, Is.Empty);
        return result.Scene!;
    }

    protected static Picture Render(Scene scene, int threads = 1)
    {
        using var renderer = new Renderer();
        return renderer.Render(scene with { Options = scene.Options with { Threads = threads } });
    }

    /// <summary>The mean difference of a channel, as a share of the mean channel.</summary>
    protected static double Difference(Picture a, Picture b)
    {
        double apart = 0, total = 0;
        for (int i = 0; i < a.Pixels.Length; i++)
        {
            apart += Vector3.Sum(Vector4.Abs(a.Pixels[i] - b.Pixels[i]).AsVector3());
            total += Vector3.Sum(b.Pixels[i].AsVector3());
        }
        return apart / total;
    }

    protected Scene Load(string name, string text, LoadOptions? options = null) => LoadFile(Folder.Write(name, text), options);

    protected Diagnostic Refusal(string name, string text, LoadOptions? options = null)
    {
        LoadResult result = SceneLoader.Load(Folder.Write(name, text), options ?? Options);
        Assert.That(result.Scene, Is.Null);
        return result.Diagnostics.Single(diagnostic => diagnostic.Severity == Severity.Error);
    }
}
