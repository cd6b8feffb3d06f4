using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Cli.Tests.Baking;

internal sealed class BakeTests : CommandLineTest
{
    private const string Camera = "camera { type pinhole eye 2 -5 3.5 target 0 0 0.6 up 0 0 1 fov 40 aspect 1 }\n";

    private const string Lights = """
        gi { type fake up 0 0 1 sky 0.6 0.6 0.7 ground 0.3 0.25 0.2 }
        light { type spherical color 1 1 1 radiance 6 center 3 -4 6 radius 2 samples 64 }
        shader { name paint type diffuse diff 0.8 0.6 0.4 }

        """;

    private const string Square = "type generic-mesh points 4 -3 -3 0 3 -3 0 3 3 0 -3 3 0 triangles 2 0 1 2 0 2 3 normals none";
    private const string Pot = "transform { scaleu 0.015 rotatez 25 }";

    [SetUp]
    public void WriteYard() => Folder.Write("yard.sc", $$"""
        image { resolution 32 32 aa 0 0 }
        {{Lights}}
        object { shader paint {{Quad("floor", "vertex 0 0 1 0 1 1 0 1")}} }
        object { shader paint transform { translate 9 0 0 } {{Quad("bare", "none")}} }
        object { shader paint transform { translate 18 0 0 } {{Quad("../wide", "vertex 0 0 2 0 2 1 0 1")}} }
        object { shader paint {{Pot}} type teapot name pot subdivs 4 }
        """);

    [TestCase("glb")]
    [TestCase("obj")]
    public void AMapPutBackOnItsMeshMatchesTheRenderSeamsIncluded(string format)
    {
        const string image = "image { resolution 96 96 aa 1 1 }\n" + Camera;
        Folder.Write("lit.sc", $"{image}{Lights}object {{ shader paint {Pot} type teapot name pot subdivs 6 }}");
        Run($"-bake pot --bake-unwrap {format} --bake-margin 2 -resolution 256 256 -aa 0 0 -o ~/pot.hdr ~/lit.sc").Expect(0);
        Folder.Write("baked.sc", $$"""
            {{image}}
            gi { type fake up 0 0 1 sky 1 1 1 ground 1 1 1 }
            shader { name map type diffuse texture pot.hdr }
            object { shader map {{Pot}} type file-mesh name pot filename pot.{{format}} }
            """);
        Vector4[] lit = Render("", "~/lit.sc").Pixels.ToArray(), baked = Render("", "~/baked.sc").Pixels.ToArray();
        float[] errors = [.. lit.Zip(baked).Where(pair => pair.First.W == 1f).Select(pair => Math.Abs(pair.Second.X / pair.First.X - 1f))];
        Assert.That(errors, Has.Length.GreaterThan(1000));
        Assert.That(errors.Average(), Is.LessThan(0.02));
        Assert.That(errors.Count(error => error > 0.15f), Is.LessThan(errors.Length / 100));
    }

    [Test]
    public void SeveralMapsAreThoseThatEachWouldBeAlone()
    {
        Run("-bake floor.instance -bake pot -o ~/both-{name}.exr ~/yard.sc").Expect(0);
        Run("-bake floor -o ~/floor.exr ~/yard.sc").Expect(0);
        Run("-bake pot -bakedir ortho -o ~/pot.exr ~/yard.sc").Expect(0);
        Assert.That(Load("both-floor.exr").Pixels.ToArray(), Is.EqualTo(Load("floor.exr").Pixels.ToArray()));
        Assert.That(Load("both-pot.exr").Pixels.ToArray(), Is.EqualTo(Load("pot.exr").Pixels.ToArray()));
    }

    [Test]
    public void AllSkipsWhatCannotBeBakedAndKeepsFilesInTheirFolder()
    {
        Outcome outcome = Run("-bake all -o ~/{name}.png ~/yard.sc").Expect(0);
        Assert.That(outcome.Error, Does.Contain("warning: 'bare.instance' cannot be baked: it has no UVs"));
        Assert.That(
            Files().Where(name => !name.EndsWith(".sc", StringComparison.Ordinal)),
            Is.EquivalentTo("_.._wide.png floor.png pot.png".Split(' ')));
    }

    [TestCase("-bake flor", 1, "did you mean 'floor.instance'?")]
    [TestCase("-bake zzzzzz", 1, "the scene has 'floor.instance', 'bare.instance'")]
    [TestCase("-bake bare", 1, "it has no UVs")]
    [TestCase("-bake pot", 0, "100% of its UVs overlap")]
    [TestCase("-bake ../wide", 0, "50% of its UVs lie outside the unit square")]
    [TestCase("-bake floor -bakedir view", 1, "no camera")]
    [TestCase("-bake floor -resolution 20000 20000", 1, "outside the limits")]
    [TestCase("-bake pot --bake-unwrap --bake-margin 100", 1, "do not fit")]
    [TestCase("-bake floor -bake pot", 2, "put {name} in the name")]
    [TestCase("-bake floor --bake-margin -1", 2, "at least 0")]
    [TestCase("-bake floor --bake-pass lightning", 2, "did you mean 'lighting'?")]
    [TestCase("-bake floor --bake-distance 2", 2, "--bake-pass occlusion")]
    [TestCase("--bake-margin 2", 2, "without -bake")]
    [TestCase("--range 0 1", 2, "without --false-colour")]
    [TestCase("--false-colour turbo --range 1 1", 2, "less than MAX")]
    [TestCase("-bake floor --false-colour turbo --bake-pass normal", 2, "irradiance")]
    public void ProblemsAreNamed(string flags, int status, string message)
    {
        Assert.That(Run($"{flags} -o ~/map.png ~/yard.sc").Expect(status).Error, Does.Contain(message));
        Assert.That(File.Exists(Folder.PathTo("map.png")), Is.EqualTo(status == 0));
    }

    [Test]
    public void TheUnwrappedMeshDoesNotReplaceTheOneThatWasRead()
    {
        const string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
        Folder.Write("leaf.obj", triangle);
        Folder.Write("leaf.sc", Lights + "object { shader paint type file-mesh name leaf filename leaf.obj }");
        Run("-bake leaf --bake-unwrap obj -o ~/leaf.png ~/leaf.sc").Expect(2);
        Assert.That(File.ReadAllText(Folder.PathTo("leaf.obj")), Is.EqualTo(triangle));
    }

    [Test]
    public void ANormalMapHoldsPlainNumbersInAPng()
    {
        Run("-bake floor --bake-pass normal -o ~/normal.png ~/yard.sc").Expect(0);
        Vector4 texel = Load("normal.png")[2, 2];
        Assert.That((255 * Srgb.Encode(texel.X), 255 * Srgb.Encode(texel.Z)), Is.EqualTo((127.5f, 255f)).Within(0.6));
    }

    private static string Quad(string name, string uvs) =>
        Square.Replace("points", $"name \"{name}\" points", StringComparison.Ordinal) + " uvs " + uvs;
}
