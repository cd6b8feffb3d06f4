using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;

namespace Sunlit.Cli.Tests.Flags;

internal sealed class StudioTests : CommandLineTest
{
    private const string Small = "-resolution 32 24 --spp 64 --denoise off";
    private const string Box = "~/box.obj";

    [SetUp]
    public void WriteBox() => Folder.Write("box.obj", """
        v 0 0 0
        v 1 0 0
        v 1 2 0
        v 0 2 0
        v 0 0 1
        v 1 0 1
        v 1 2 1
        v 0 2 1
        f 4 3 2 1
        f 5 6 7 8
        f 1 2 6 5
        f 2 3 7 6
        f 3 4 8 7
        f 4 1 5 8
        """);

    [Test]
    public void ACutOutHasASoftBlackShadowUnlessThereIsNoFloor()
    {
        static bool IsShadow(Vector4 pixel) => pixel is { X: 0, W: > 0.1f and < 0.9f };
        Picture caught = Render($"{Small} --transparent", Box), bare = Render($"{Small} --transparent --floor none", Box);
        Assert.That(caught[0, 0].W, Is.LessThan(0.05f));
        Assert.That(caught[16, 12].W, Is.EqualTo(1));
        Assert.That(caught.Pixels.ToArray().Count(IsShadow), Is.GreaterThan(15));
        Assert.That(bare.Pixels.ToArray().Count(IsShadow), Is.Zero);
        Assert.That(Render($"{Small} --transparent --floor solid", Box)[0, 23].W, Is.EqualTo(1).Within(1e-5));
    }

    /// <summary>The white sky shows 1 − alpha through a shadow, so the two pictures hold the same shadow.</summary>
    [Test]
    public void ACutOutsShadowIsAsCleanAsOneOverTheSky()
    {
        const string Denoised = "-resolution 96 72 --spp 8 --denoise builtin --sky white";
        Picture cut = Render($"{Denoised} --transparent", Box), whole = Render(Denoised, Box);
        double[] gaps = [.. cut.Pixels.ToArray().Zip(whole.Pixels.ToArray())
            .Where(pair => pair.First is { X: 0, W: > 0.02f }).Select(pair => Math.Abs(1.0 - pair.First.W - pair.Second.X))];
        Assert.That(gaps, Has.Length.GreaterThan(300));
        Assert.That(gaps.Average(), Is.LessThan(0.004));
    }

    /// <summary>A floor of albedo 0.6 shows 0.6 of the light that a white one would.</summary>
    [Test]
    public void EachSkyBringsAWhiteFloorToAboutOne([Values("studio", "daylight", "white")] string sky)
    {
        Folder.Write("dot.obj", "v 0 0 0\nv 1 0 0\nv 0 0 0.001\nf 1 2 3");
        Vector4[] pixels = Render($"{Small} --view 0 90 --floor solid --sky {sky}", "~/dot.obj").Pixels.ToArray();
        double[] white = [.. Enumerable.Range(0, 3).Select(channel => pixels.Average(pixel => pixel[channel]) / 0.6)];
        Assert.That(white, Is.All.EqualTo(1).Within(0.12));
    }

    [TestCase("", 0, 0, 1)]
    [TestCase("--sky-turn 90", 0, 1, 0)]
    [TestCase("--sky-turn -90 --sky-strength 3", 3, 3, 0)]
    public void ASkyFileIsTurnedCounterClockwiseAndScaled(string flags, float red, float green, float blue)
    {
        // Its quarters, from the left, are centred on −x, −z, +x and +z. The camera looks towards −z.
        Vector4[] quarters = [new(1, 1, 0, 1), new(0, 0, 1, 1), new(0, 1, 0, 1), new(1, 0, 0, 1)];
        var sky = new Picture(32, 16);
        for (int index = 0; index < sky.Pixels.Length; index++)
            sky.Pixels[index] = quarters[(index + 4) % 32 / 8];
        sky.Save(Folder.PathTo("sky.exr"));
        Vector4 behind = Render($"{Small} --view 0 0 --sky ~/sky.exr {flags}", Box)[1, 1];
        Assert.That((behind - new Vector4(red, green, blue, 1)).Length(), Is.LessThan(1e-3));
    }

    [Test]
    public void AModelGetsTheNeutralToneMapAndLinearFilesDoNot()
    {
        Run($"{Small} -o ~/usual.png -o ~/usual.exr {Box}").Expect(0);
        Run($"{Small} --tonemap neutral -o ~/neutral.png {Box}").Expect(0);
        Run($"{Small} --tonemap none -o ~/none.png -o ~/none.exr {Box}").Expect(0);
        Assert.That(Bytes("usual.png"), Is.EqualTo(Bytes("neutral.png")).And.Not.EqualTo(Bytes("none.png")));
        Assert.That(Load("usual.exr").Pixels.ToArray(), Is.EqualTo(Load("none.exr").Pixels.ToArray()));
    }

    /// <summary>A white sheet that faces E lux shows E/π nits, which the meter brings to within a quarter of a stop of 0.7.</summary>
    [TestCase("100000", "-15.5")]
    [TestCase("0.01", "8")]
    [TestCase("3", null)]
    public void RealUnitsAreExposedUnlessAnExposureIsGiven(string lux, string? stops)
    {
        WriteSheet($"{{ 'type': 'directional', 'intensity': {lux} }}");
        string said = Run($"{Small} -o ~/auto.png ~/sheet.gltf").Expect(0).Error;
        Assert.That(said, stops is null ? Does.Not.Contain("--exposure") : Does.Contain($"--exposure {stops},"));
        Assert.That(Run($"{Small} --exposure {stops ?? "0"} -o ~/given.png ~/sheet.gltf").Expect(0).Error, Does.Not.Contain("--exposure"));
        Assert.That(Bytes("auto.png"), Is.EqualTo(Bytes("given.png")));
        Assert.That(Run($"{Small} --exposure 0 -o ~/given.png ~/sheet.gltf").Expect(0).Error, Does.Not.Contain("--exposure"));
        Assert.That(Render(Small, "~/sheet.gltf")[16, 12].X, Is.EqualTo(double.Parse(lux, null) / Math.PI).Within(1).Percent);
    }

    [Test]
    public void ACameraWithNoLightGetsTheStudiosSkyAndANote()
    {
        WriteSheet(null);
        Assert.That(Run($"{Small} -o ~/a.png ~/sheet.gltf").Expect(0).Error, Does.Contain("gets the studio's sky"));
        Assert.That(Run($"{Small} --sky studio -o ~/b.png ~/sheet.gltf").Expect(0).Error, Does.Not.Contain("note"));
        Assert.That(Bytes("a.png"), Is.EqualTo(Bytes("b.png")));
        Assert.That(Render($"{Small} --sky none", "~/sheet.gltf")[16, 12].X, Is.Zero);
    }

    [Test]
    public void OnATurntableTheLampsGoRoundWithTheCamera()
    {
        Run($"{Small} -anim 0 1 --turntable -o ~/turn#.exr {Box}").Expect(0);
        Assert.That(PictureDifference.Between(Load("turn0000.exr"), Load("turn0001.exr")).Rms, Is.LessThan(0.04));
    }

    [TestCase("--floor none ~/ball.sc", 0, "warning: --view, --fov, --floor and --up change nothing")]
    [TestCase("--sky-turn 5 ~/ball.sc", 0, "warning: --sky-turn and --sky-strength change nothing")]
    [TestCase("--fov 20 ~/sheet.gltf", 0, "the model has a camera")]
    [TestCase("--sky studoi ~/box.obj", 1, "did you mean 'studio'?")]
    [TestCase("--sky ~/absent.hdr ~/box.obj", 1, "there is no such sky")]
    [TestCase("--view 0 0 --camera 0 ~/sheet.gltf", 2, "both choose the camera")]
    public void NoFlagIsDroppedWithoutAWord(string words, int status, string message)
    {
        WriteSheet(null);
        Assert.That(Run($"-resolution 4 3 -o ~/out.png {words}").Expect(status).Error, Does.Contain(message));
    }

    /// <summary>A white matt triangle that fills the view of a camera, with the light behind that.</summary>
    private void WriteSheet(string? light)
    {
        float[] corners = [-9, -9, 0, 9, -9, 0, 0, 9, 0];
        string bytes = Convert.ToBase64String([.. corners.SelectMany(BitConverter.GetBytes)]);
        Folder.Write("sheet.gltf", $$"""
            { 'asset': { 'version': '2.0' }, 'scenes': [{ 'nodes': [0, 1{{(light is null ? "" : ", 2")}}] }],
              'nodes': [{ 'mesh': 0 }, { 'camera': 0, 'translation': [0, 0, 1] }, { 'extensions': { 'KHR_lights_punctual': { 'light': 0 } } }],
              'cameras': [{ 'type': 'perspective', 'perspective': { 'yfov': 0.5, 'znear': 0.1 } }],
              'extensions': { 'KHR_lights_punctual': { 'lights': [{{light ?? "{ 'type': 'point' }"}}] } },
              'meshes': [{ 'primitives': [{ 'attributes': { 'POSITION': 0 }, 'material': 0 }] }],
              'materials': [{ 'pbrMetallicRoughness': { 'metallicFactor': 0 },
                'extensions': { 'KHR_materials_specular': { 'specularFactor': 0 } } }],
              'accessors': [{ 'bufferView': 0, 'type': 'VEC3', 'componentType': 5126, 'count': 3 }],
              'bufferViews': [{ 'buffer': 0, 'byteLength': 36 }], 'buffers': [{ 'byteLength': 36, 'uri': 'data:;base64,{{bytes}}' }] }
            """.Replace('\'', '"'));
    }
}
