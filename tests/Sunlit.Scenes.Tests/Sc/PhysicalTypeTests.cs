using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;
using Sunlit.Scenes.Textures;
using Sunlit.Scenes.Writing;
using Sunlit.Tests.Support;

namespace Sunlit.Scenes.Tests.Sc;

/// <summary>The types that Sunflow does not have, as they are written in .sc and as they come back from .sca and .scb.</summary>
[TestFixture("in.sc")]
[TestFixture("out.sca")]
[TestFixture("out.scb")]
internal sealed class PhysicalTypeTests(string name)
{
    private const string Text = """
        gi { type physical samples 64 bounces 3 clamp off }
        camera { eye 0 0 5 target 0 0 0 up 0 1 0 near 0.5 }
        light { type spot p 1 2 3 dir 0 -1 0 color 1 0.5 0 intensity 40 inner 10 outer 20 range 9 }
        light { type distant dir 1 0 0 irradiance 3 }
        light { type sky image a.png strength 2 transform { rotatex 90 } }
        texture { name tiles type sampled filename a.png channel data uvset 1 along.u 4 0 offset 0.5 0.25 wrap.v mirror nearest true }
        shader { name paint type principled color 1 0 0 roughness.texture a.png normal.texture tiles alpha.cutoff 0.25 clearcoat 1 }
        object { shader paint type generic-mesh points 3 0 0 0 1 0 0 0 1 0 triangles 1 0 1 2 uvs2 vertex 0 0 1 0 0 1
            colors vertex 1 0 0 0 1 0 0 0 1 alphas 3 1 0.5 0 tangents face 1 0 0 tangent_signs 1 -1 }
        """;

    private Scene _scene = null!;

    [OneTimeSetUp]
    public void Load()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.png", "");
        string source = folder.Write("in.sc", Text), path = folder.PathTo(name);
        if (path != source)
        {
            using FileStream stream = File.Create(path);
            Translation.Read(source).Write(stream, path);
        }
        _scene = SceneLoader.Load(path).Clean();
    }

    [Test]
    public void TheEngineAndTheCameraHaveTheirSettings() => Assert.That(
        (_scene.Options.Gi!.Bare(), _scene.Camera!.NearClip), Is.EqualTo((new PhysicalGi { Samples = 64, Bounces = 3, Clamp = 0f }, 0.5f)));

    [Test]
    public void LightsAreTheirColourTimesTheirStrength()
    {
        var spot = new SpotLight { Center = new(1, 2, 3), Direction = -Vec3.UnitY, InnerAngle = 10, OuterAngle = 20, Range = 9 };
        Assert.That(_scene.Lights[0].Bare(), Is.EqualTo(spot with { Intensity = new Rgb(40, 20, 0) }));
        Assert.That(_scene.Lights[1].Bare(), Is.EqualTo(new DistantLight { Direction = Vec3.UnitX, Irradiance = Rgb.Grey(3) }));
        var sky = (SkyLight)_scene.Lights[2];
        Assert.That((Path.GetFileName(sky.Image!.Path), sky.Scale, sky.Orientation.Y), Is.EqualTo(("a.png", Rgb.Grey(2), Vec3.UnitZ)));
    }

    [Test]
    public void AFileIsReadAsItsPartNeeds_AndATextureAsItSays()
    {
        var paint = (PrincipledShader)_scene.Instances[0].Shaders[0]!;
        Assert.That((paint.BaseColor.Factor, paint.AlphaMode, paint.Clearcoat.Factor), Is.EqualTo((new Rgb(1, 0, 0), AlphaMode.Mask, 1f)));
        Assert.That((paint.Roughness.Factor, ((SampledTexture)paint.Roughness.Texture!).Channel), Is.EqualTo((1f, TextureChannel.Green)));
        var tiles = (SampledTexture)paint.Normal!;
        Assert.That(tiles.Bare(), Is.EqualTo(new SampledTexture(tiles.Image)
        {
            Channel = TextureChannel.Data,
            UvSet = 1,
            AlongU = new Vec2(4, 0),
            Offset = new Vec2(0.5f, 0.25f),
            WrapV = TextureWrap.Mirror,
            Nearest = true,
        }));
    }

    [Test]
    public void AMeshKeepsItsColoursTangentsAndSecondUvs()
    {
        var mesh = (TriangleMesh)_scene.Instances[0].Shape;
        VertexColor[] colors = [new(new Rgb(1, 0, 0), 1), new(new Rgb(0, 1, 0), 0.5f), new(new Rgb(0, 0, 1), 0)];
        Assert.That(mesh.Colors.Values, Is.EqualTo(colors));
        Assert.That(mesh.Tangents.Values, Is.EqualTo(new[] { new VertexTangent(Vec3.UnitX, -1) }));
        Assert.That(mesh.SecondUvs.Values, Is.EqualTo(new Vec2[] { new(0, 0), new(1, 0), new(0, 1) }));
    }
}
