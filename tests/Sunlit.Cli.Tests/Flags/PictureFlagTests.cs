using System.Net;
using System.Net.Sockets;
using System.Numerics;
using System.Text;
using Sunlit.Imaging;

namespace Sunlit.Cli.Tests.Flags;

internal sealed class PictureFlagTests : CommandLineTest
{
    private const string Lamp = """
        image { resolution 16 16 }
        camera { type pinhole eye 0 -6 0 target 0 0 0 up 0 0 1 fov 40 aspect 1 }
        background { color 0 0 1 }
        shader { name glow type constant color 0.25 0.5 1 }
        object { shader glow type sphere c 0 0 0 r 1 }
        """;

    [SetUp]
    public void WriteLamp() => Folder.Write("lamp.sc", Lamp);

    [Test]
    public void EveryOutputGetsThePictureAtTheSizeAskedFor()
    {
        string[] names = ["a.png", "a.exr", "a.hdr", "a.tga", "a.jpg", "a.igi"];
        Run($"-resolution 41 33 {string.Join(' ', names.Select(name => "-o ~/" + name))} ~/lamp.sc").Expect(0);
        foreach (Picture picture in names.Select(Load))
        {
            Assert.That((picture.Width, picture.Height), Is.EqualTo((41, 33)));
            Assert.That(picture[20, 16].Y, Is.EqualTo(0.5).Within(0.05));
        }
    }

    [TestCase("", 0.25f, 0.5f)]
    [TestCase("--exposure 1", 0.5f, 1f)]
    [TestCase("--exposure -1", 0.125f, 0.25f)]
    [TestCase("--tonemap reinhard", 0.2f, 1 / 3f)]
    public void ExposureAndToneMapFollowTheirFormulas(string flags, float red, float green)
    {
        Run($"{flags} --bit-depth 16 -o ~/out.png ~/lamp.sc").Expect(0);
        const int depthInHeader = 24;
        Assert.That(Bytes("out.png")[depthInHeader], Is.EqualTo(16));
        Vector4 centre = Load("out.png")[8, 8];
        Assert.That(new[] { centre.X, centre.Y }, Is.EqualTo(new[] { red, green }).Within(0.001));
    }

    [Test]
    public void DitherVariesAFlatColor()
    {
        Run("--dither -o ~/out.png ~/lamp.sc").Expect(0);
        Picture picture = Load("out.png");
        Assert.That(Enumerable.Range(0, 16).Select(i => picture[6 + i % 4, 6 + i / 4]).Distinct().Count(), Is.GreaterThan(1));
    }

    [Test]
    public void AFlagThatNoOutputTakesUpIsPointedOut() =>
        Assert.That(Run("--tonemap agx -o ~/out.exr ~/lamp.sc").Expect(0).Error, Does.Contain("warning: --exposure, --tonemap"));

    [Test]
    public void TransparentHidesTheBackground()
    {
        Assert.That(Render("", "~/lamp.sc")[0, 0], Is.EqualTo(new Vector4(0, 0, 1, 1)));
        Picture cut = Render("--transparent", "~/lamp.sc");
        Assert.That((cut[0, 0], cut[8, 8].W), Is.EqualTo((Vector4.Zero, 1f)));
    }

    [Test]
    public void LayersGoInsideAnExrAndBesideOtherFormats()
    {
        Run("--aov depth,normal --aov id -o ~/a.exr -o ~/b.hdr ~/lamp.sc").Expect(0);
        Assert.That(Files(), Is.EquivalentTo(new[] { "a.exr", "b.hdr", "b.depth.hdr", "b.normal.hdr", "b.id.hdr", "ball.sc", "lamp.sc" }));
        Assert.That(Encoding.Latin1.GetString(Bytes("a.exr")), Does.Contain("depth.Z").And.Contain("normal.X"));
        Assert.That(Load("b.depth.hdr")[8, 8].X, Is.EqualTo(5).Within(0.1));
    }

    [Test]
    public void ABareModelKeepsItsShapeAtAnyResolution()
    {
        Folder.Write("gem.obj", "v 1 0 0\nv 0 1 0\nv 0 0 1\nv -1 -1 -1\nf 1 2 3\nf 1 4 2\nf 2 4 3\nf 3 4 1\n");
        int Covered(string size)
        {
            Run($"--quality draft -resolution {size} --aov id -o ~/gem.hdr ~/gem.obj").Expect(0);
            Picture ids = Load("gem.id.hdr");
            return ids.Pixels.Count(ids[ids.Width / 2, ids.Height / 2]);
        }

        // A wider picture only adds room at the sides.
        int usual = Covered("64 48");
        Assert.That(usual, Is.InRange(100, 64 * 48 / 2));
        Assert.That(Covered("128 48"), Is.EqualTo(usual).Within(5).Percent);
    }

    [Test]
    public async Task ThePreviewIsSentToTheViewer()
    {
        using var viewer = new TcpListener(IPAddress.Loopback, 0);
        viewer.Start();
        Run($"-o ~/watched.png --preview {viewer.LocalEndpoint} ~/lamp.sc").Expect(0);

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using TcpClient client = await viewer.AcceptTcpClientAsync(patience.Token);
        using var received = new MemoryStream();
        await client.GetStream().CopyToAsync(received, patience.Token);
        Assert.That(Encoding.Latin1.GetString(received.ToArray()), Does.Contain("watched.png"));
        Assert.That(received.Length, Is.GreaterThan(16 * 16 * 3 * sizeof(float)));
    }

    [Test]
    public void TheRenderCarriesOnWithNoViewer()
    {
        // The port is ours, and nothing listens on it.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Run($"-o ~/out.png --preview {closed.LocalEndPoint} ~/lamp.sc").Expect(0);
        Assert.That(Load("out.png").Width, Is.EqualTo(16));
    }

    [Test]
    public void TheSceneAfterPreviewIsNotTakenForAnAddress()
    {
        // Nothing is rendered, so nothing connects.
        Assert.That(Run("-buildonly --preview ~/ball.sc").Expect(0).Error, Does.Contain("2 triangles"));
    }

    [Test]
    public void ABackdropIsItsOwnColourWhateverTheToneMapAndChangesNothingInFrontOfIt()
    {
        const string look = "--tonemap neutral --exposure 1";
        Run($"{look} --backdrop #ff8000 -o ~/over.png -o ~/over.exr ~/ball.sc").Expect(0);
        Run($"{look} -o ~/plain.png ~/ball.sc").Expect(0);
        var orange = new Vector4(1, 0.2159f, 0, 1);
        Assert.That((Load("over.png")[0, 0] - orange).Length(), Is.LessThan(1e-3));
        Assert.That((Load("over.exr")[0, 0] - orange).Length(), Is.LessThan(1e-3));
        Assert.That(Load("over.png")[24, 18], Is.EqualTo(Load("plain.png")[24, 18]));
    }
}
