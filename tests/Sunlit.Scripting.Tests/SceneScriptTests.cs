using Sunlit.Scenes;
using Sunlit.Scenes.Shapes;
using Sunlit.Tests.Support;

namespace Sunlit.Scripting.Tests;

internal sealed class SceneScriptTests : ScriptingTest
{
    [Test]
    public void TheSpongeHasTheCubesAndTheVolumeThatItShould()
    {
        Instance[] cubes =
            [.. LoadFile(Repository.PathTo("scenes", "code", "menger.csx")).Instances.Where(instance => instance.Shape is Box)];
        Assert.That(cubes, Has.Length.EqualTo(20 * 20 * 20));
        Assert.That(cubes.Sum(cube => cube.Motion.First.Determinant), Is.EqualTo(Math.Pow(20.0 / 27, 3)).Within(1e-5));
    }

    [Test]
    public void TheTreeForksInThreeSixTimes_AndSways()
    {
        string path = Repository.PathTo("scenes", "code", "tree.csx");
        Scene first = LoadFile(path), later = LoadFile(path, Options with { Frame = 5 });
        Assert.That(first.Instances.Count(instance => instance.Shape is Cone), Is.EqualTo((2187 - 1) / 2));
        Assert.That((first.Instances[^1].Motion.First.Origin - later.Instances[^1].Motion.First.Origin).Length, Is.InRange(1e-3, 0.5));
    }

    [Test]
    public void AScriptCanBuildOnASceneFile()
    {
        string stage = Folder.Write("stage.sc", Lamp + "shader { name paint type diffuse }" + Stage);
        string path = Folder.Write("a.csx", """
            Scene stage = Load("stage.sc");
            return stage with { Instances = stage.Instances.RemoveAt(Frame), Background = Rgb.White };
            """);
        LoadResult result = SceneLoader.Load(path, Options with { RequireCamera = true, Frame = 2 });
        Assert.That(
            (result.Scene!.Instances.Length, result.Scene.Options.Width, result.Scene.Background), Is.EqualTo((2, 40, (Rgb?)Rgb.White)));
        Assert.That(result.Files, Is.EqualTo(new[] { path, stage }));
    }

    [TestCase("var a = 1;\nreturn new Scene { Camra = null };", 2, "'Camra'")]
    [TestCase("int At(int[] items) =>\n  items[Frame];\n\nAt([1]);\nreturn new Scene();", 2, "the code failed: index out of range")]
    [TestCase("\nreturn Load(\"absent.sc\");", 2, "cannot find the scene 'absent.sc'")]
    [TestCase("var scene = new Scene();", 0, "gave no scene")]
    [TestCase("return Load(\"a.csx\");", 0, "deeper than the limit")]
    [TestCase("new Scene { Instances = [new(new TriangleMesh { Points = [Vec3.Zero], Indices = [0, 0, 5] })] }", 0, "index 5")]
    public void AFaultNamesTheUsersLine(string script, int line, string message)
    {
        Diagnostic error = Refusal("a.csx", script);
        Assert.That(error.Message, Does.Contain(message));
        Assert.That((error.Location.File, error.Location.Line), Is.EqualTo((Folder.PathTo("a.csx"), line)));
    }
}
