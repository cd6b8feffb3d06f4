using Sunlit.Scenes.Binding;
using Sunlit.Scenes.Options;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Binding;

internal sealed class SceneValidatorTests
{
    [Test]
    public void AProgramsMistakesAreAllListed()
    {
        var mesh = new TriangleMesh { Name = "sail", Points = [Vec3.Zero, Vec3.UnitX, Vec3.UnitY], Indices = [0, 1, 2] };
        var scene = new Scene
        {
            Options = new RenderOptions { Width = 0 },
            Instances =
            [
                new Instance(mesh with { Indices = [0, 1, 3] }, new PhongShader { Diffuse = Rgb.White, Samples = -1 }),
                new Instance(mesh with { Normals = new([Vec3.UnitZ], Interpolation.Vertex) }),
                new Instance(mesh),
            ],
        };
        string[] messages = [.. SceneValidator.Check(scene).Select(diagnostic => diagnostic.Message)];
        Assert.That(messages, Has.Length.EqualTo(4));
        Assert.That(
            string.Join('\n', messages),
            Does.Match("resolutionX.*\n'sail': index 3.*\nPhongShader: samples.*\n.*normals do not fit"));
    }

    [Test]
    public void LoadedScenesPass()
    {
        foreach (string path in Loaded.ConformanceScenes())
            Assert.That(
                SceneValidator.Check(SceneLoader.Load(Repository.PathTo("tests", "Conformance", path)).SceneOrThrow()),
                Is.Empty,
                path);
    }
}
