using System.Runtime.InteropServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Loading;

internal sealed class IncludeTests
{
    private const string Obj = "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3\nusemtl blue\nf 3 2 1\n";

    [Test]
    public void TheMainScenesFolderBeatsThatOfTheIncludingFile()
    {
        using var folder = new ScratchFolder();
        folder.Write("parts/a.sc", "include b.sc include c.sc");
        folder.Write("parts/b.sc", "object { type box }");
        folder.Write("parts/c.sc", "object { type cylinder }");
        folder.Write("b.sc", "object { type torus }");
        LoadResult result = SceneLoader.Load(folder.Write("main.sc", "include parts\\a.sc"), Loaded.NoCamera);
        Assert.That(
            result.Clean().Instances.Select(instance => instance.Shape.GetType()),
            Is.EqualTo(new[] { typeof(Torus), typeof(Cylinder) }));
        Assert.That(result.Files.Select(Path.GetFileName), Is.EqualTo(new[] { "main.sc", "a.sc", "b.sc", "c.sc" }));
    }

    [Test]
    public void PendingParametersCarryAcrossAnInclude()
    {
        using var folder = new ScratchFolder();
        folder.Write("lamp.sca", "light lamp sphere");
        Scene scene = SceneLoader.Load(folder.Write("a.sca", "p radius float 5 inc lamp.sca"), Loaded.NoCamera).Clean();
        Assert.That(((SphereLight)scene.Lights[0]).Radius, Is.EqualTo(5f));
    }

    [Test]
    public void KeepGoingLeavesThePlainColorAndDropsTheMissingMesh()
    {
        const string text = """
            include gone.sc
            shader { name s type diffuse diff 1 0 0 texture gone.png }
            object { shader s type file-mesh filename gone.obj }
            object { shader s type box }
            """;
        Assert.That(
            Loaded.From(text).Diagnostics.Select(diagnostic => diagnostic.Severity),
            Is.EqualTo(Enumerable.Repeat(Severity.Error, 3)));
        LoadResult result = Loaded.From(text, options: Loaded.NoCamera with { KeepGoing = true });
        Assert.That(result.Diagnostics, Has.Length.EqualTo(3));
        Assert.That(((DiffuseShader)result.Scene!.Instances.Single().Shaders[0]!).Diffuse, Is.EqualTo(new ColorInput(new Rgb(1, 0, 0))));
    }

    [Test]
    public void AMeshFileBringsItsMaterialsOnlyWhereNoShaderIsNamed()
    {
        using var folder = new ScratchFolder();
        folder.Write("m.obj", Obj);
        folder.Write("m.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n");
        Scene scene = SceneLoader.Load(folder.Write("a.sc", """
            shader { name s type diffuse } object { noinstance type file-mesh name m filename m.obj }
            instance { geometry m } instance { geometry m shader s } instance { geometry m }
            """), Loaded.NoCamera).Clean();
        Assert.That(scene.Instances[0].Shaders.Select(shader => shader!.Name), Is.EqualTo(new[] { "red", "blue" }));
        Assert.That(((FileMesh)scene.Instances[1].Shape).Mesh.FaceShaders, Is.Empty);
        Assert.That(scene.Instances[2].Shape, Is.SameAs(scene.Instances[0].Shape));
    }

    [Test]
    public void BareGeometryWorksAsASceneAndAsAnInclude()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.ra2", MemoryMarshal.AsBytes<float>([0, 0, 0, 1, 0, 0, 0, 1, 0]).ToArray());
        folder.Write("a.txt", "0 0 5  0 0 0  1");
        folder.Write("b.tri", "3  0 0 0 x x  1 0 0 x x  0 1 0 x x  1  0 1 2");
        folder.Write("c.rib", "version 3.04 TransformBegin Curves linear [2] nonperiodic P [0 0 0 0 1 0] width [0.1 0.1] TransformEnd");
        Scene scene = SceneLoader.Load(folder.Write("all.sc", "include a.ra2 include b.tri include c.rib")).Clean();
        Assert.That((scene.Instances.Length, scene.Options.Width, scene.Camera!.Motion.First.Origin.Z), Is.EqualTo((3, 1024, 5f)));
        foreach (string name in new[] { "a.ra2", "b.tri", "c.rib" })
            Assert.That(SceneLoader.Load(folder.PathTo(name)).Clean().Camera, Is.Not.Null);
    }

    [Test]
    public void FilesThatEachIncludeTheNextTwiceAreStopped()
    {
        using var folder = new ScratchFolder();
        for (int i = 0; i < 40; i++)
            folder.Write($"{i}.sca", i < 39 ? $"inc {i + 1}.sca inc {i + 1}.sca" : "");
        LoadResult result = SceneLoader.Load(folder.PathTo("0.sca"), Loaded.NoCamera with { Cache = new SceneCache() });
        Assert.That(result.Diagnostics.Single().Message, Does.Contain("more includes than the limit"));
    }

    [Test]
    public void AFolderIsListedOnce_HoweverManyNamesComeFromAnotherMachine()
    {
        static long Allocated(int count)
        {
            using var folder = new ScratchFolder();
            for (int number = 0; number < count; number++)
                folder.Write($"t{number}.png", "");
            string scene = folder.Write("a.sc", string.Concat(
                Enumerable.Range(0, count).Select(number => $"texture {{ name t{number} type image filename C:/Art/T{number}.PNG }}\n")));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.That(SceneLoader.Load(scene, Loaded.NoCamera).Files, Has.Length.EqualTo(count + 1));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That(Allocated(1000), Is.LessThan(5 * Allocated(250)));
    }
}
