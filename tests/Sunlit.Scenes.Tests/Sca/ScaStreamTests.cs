using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Sca;

internal sealed class ScaStreamTests
{
    private const string Ball = "g ball sphere p shaders str s i a ball ";

    private static Scene Clean(string text) => Loaded.Clean(text, "scene.sca");

    [Test]
    public void AChangeKeepsTheRestAndReachesEveryUser()
    {
        Scene scene =
            Clean("p power int 7 s base phong p first str base p second str base s s mix " + Ball + "p samples int 9 s base incremental");
        var mix = (MixShader)scene.Instances[0].Shaders[0]!;
        Assert.That(mix.First!.Bare(), Is.EqualTo(new PhongShader { Power = 7, Samples = 9 }));
        Assert.That(mix.Second, Is.SameAs(mix.First));
    }

    [Test]
    public void AChangeThatMakesACycleIsAnError()
    {
        LoadResult result = Loaded.From("s d diffuse p first str d p second str d s s mix p first str s s s incremental " + Ball, "a.sca");
        Assert.That(result.Diagnostics.Single().Message, Does.Contain("uses itself"));
    }

    [Test]
    public void RemovedGeometryTakesItsInstancesAndFreesTheirNames()
    {
        Scene scene = Clean("s s diffuse " + Ball + "remove ball g ball torus p shaders str s i a ball remove s");
        Assert.That(scene.Instances.Single().Shape, Is.TypeOf<Torus>());
        Assert.That(scene.Instances[0].Shaders, Is.EqualTo(new Shader?[] { null }));
    }

    [Test]
    public void ResetForgetsEverything()
    {
        Scene scene = Clean("p resolutionX int 9 o ::options l lamp point p stale int 1 reset l lamp sphere");
        Assert.That((scene.Options.Width, scene.Lights.Single().GetType()), Is.EqualTo((640, typeof(SphereLight))));
    }

    [Test]
    public void TheManualsBlocksLoadWithTheirSlips()
    {
        Scene scene = Clean("""
            texture wire { type wireframe param patches bool true }
            texture tiled { type place2d param input link wire param repeatU float 3 }
            shader s { type thinglass param diffuse string tiled }
            geometry m { type triangle_mesh param points point[] vertex 3 0 0 0 1 0 0 0 1 0 param triangles int[] 3 0 1 2
                param normals vector[] none param uvs texcoord[] none }
            instance a { param geometry m param shaders string[] 1 s param modifiers string[] 1 None
                param transform[2] matrix { scalez 2 } }
            """);
        var placed = (PlacedTexture)((ThinGlassShader)scene.Instances[0].Shaders[0]!).Color.Texture!;
        Assert.That((placed.RepeatU, ((WireframeTexture)placed.Input.Texture!).Patches), Is.EqualTo((3f, true)));
        Assert.That(scene.Instances[0].Motion.First.Z.Z, Is.EqualTo(2f));
    }

    [TestCase("p powr float 1 s s phong", "unused parameter 'powr'; did you mean 'power'?")]
    [TestCase("p power str x s s phong", "needs the type float")]
    [TestCase("p aa.mim int 1 o ::options", "did you mean 'aa.min'?")]
    [TestCase("p gi.engine str paht o ::options", "did you mean 'path'?")]
    [TestCase("p fov float 1 p fov float 2 s s incremental", "set twice")]
    public void SlipsAreWarnedOf(string text, string message) =>
        Assert.That(
            Loaded.From(text, "a.sca").Diagnostics[0],
            Has.Property("Severity").EqualTo(Severity.Warning).And.Message.Contains(message));

    [Test]
    public void AMissingMotionKeyIsAnError() =>
        Assert.That(
            Loaded.From("g b box p transform.steps int 2 p transform[0] mat { } i a b", "a.sca").Diagnostics.Single().Message,
            Does.Contain("no transform[1]"));

    [Test]
    public void BinaryIsReadAsDocumented()
    {
        using var folder = new ScratchFolder();
        byte[] bytes = [0x70, 11, 0, 0, 0, .. "bucket.size"u8, 0x74, 0x69, 0, 0x40, 0, 0, 0, 0x6f, 9, 0, 0, 0, .. "::options"u8];
        Assert.That(SceneLoader.Load(folder.Write("a.scb", bytes), Loaded.NoCamera).Clean().Options.BucketSize, Is.EqualTo(64));
        Assert.That(SceneLoader.Load(folder.Write("b.scb", bytes[..^1])).Diagnostics.Single().Message, Does.Contain("ends in the middle"));
    }
}
