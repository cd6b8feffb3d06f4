using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Sunlit.Imaging;
using Sunlit.Imaging.Formats.Exr;
using Sunlit.Rendering.Classic.Film;

namespace Sunlit.Cli.Tests.Flags;

internal sealed class CompositingTests : CommandLineTest
{
    private const string EveryLayer = "depth,normal,albedo,uv,id,motion,cryptomatte,diffuse,specular,transmission,emission,background";

    /// <summary>A wall fills the view, two units away. A unit there is 10 pixels, and the wall moves by (0.3, 0.1) a second.</summary>
    private const string Wall = """
        image { resolution 41 41 aa 0 0 }
        camera { type pinhole shutter 0 1 eye 0 0 2 target 0 0 0 up 0 1 0 fov 90 aspect 1 }
        shader { name white type constant color 1 1 1 }
        object { shader white transform steps 2 times 0 1 { translate 0 0 0 } { translate 0.3 0.1 0 } type generic-mesh name wall
            points 3 -90 -90 0 90 -90 0 0 90 0 triangles 1 0 1 2 normals none uvs none }
        """;

    /// <summary>The examples of Cryptomatte's specification.</summary>
    [TestCase("bunny", 0x13851A76u)]
    [TestCase("default", 0x42C9679Fu)]
    [TestCase("", 0x00800000u)]
    public void NamesHashAsInOtherPrograms(string name, uint bits) =>
        Assert.That(BitConverter.SingleToUInt32Bits(Cryptomatte.IdOf(name)), Is.EqualTo(bits));

    [TestCase("-aa 2 2 -filter gaussian", 0.002)]
    [TestCase("-aa 0 0", 0.002)]
    [TestCase("--physical --spp 256 -filter triangle", 0.1)]
    public void AMatteCoversWhatItsObjectDoes(string flags, double tolerance)
    {
        // The ball is red and the floor green, whatever the light.
        Folder.Write("flat.sc", Ball.Replace("diffuse diff 0.8 0.1 0.1", "constant color 1 0 0")
            .Replace("diffuse diff 0.5 0.5 0.5", "constant color 0 1 0"));
        Picture picture = Render($"{flags} --aov cryptomatte", "~/flat.sc");
        Assert.That(Matte("CryptoObject", "ball"), Is.EqualTo(picture.Pixels.ToArray().Select(pixel => pixel.X)).Within(tolerance));
        Assert.That(Matte("CryptoMaterial", "grey"), Is.EqualTo(picture.Pixels.ToArray().Select(pixel => pixel.Y)).Within(tolerance));
        Assert.That(Encoding.UTF8.GetString(Attribute("cryptomatte/3ae39a5/manifest")), Does.Contain("\"floor\":\""));
    }

    [Test]
    public void LayersSeeThroughCutOuts([Values("", "--physical --spp 1")] string flags)
    {
        Folder.Write("hole.sc", Ball.Replace("type diffuse diff 0.5 0.5 0.5", "type principled alpha 0.2 alpha.cutoff 0.5"));
        Render($"{flags} --aov crypto-object,depth", "~/hole.sc");
        Assert.That(Matte("CryptoObject", "floor"), Has.All.Zero);
        Assert.That(Matte("CryptoObject", "ball"), Has.Some.EqualTo(1).Within(1e-4));
        Assert.That(Channels("depth.Z")[^24].X, Is.Zero);
    }

    [TestCase("", 1)]
    [TestCase("-frame 2 --fps 10", 0.1)]
    [TestCase("-anim 1 3 --only 2 2 --fps 5", 0.2)]
    public void MotionIsInPixels_OverTheShutterOrToTheNextFrame(string flags, double seconds)
    {
        Folder.Write("wall.sc", flags.Length == 0 ? Wall : Wall.Replace("shutter 0 1", "shutter 0 0"));
        Run($"{flags} --aov motion -o ~/#.exr ~/wall.sc").Expect(0);
        File.Move(Directory.GetFiles(Folder.Root, "*.exr").Single(), Folder.PathTo("rendered.exr"));
        Assert.That(Channels("motion.X").Select(pixel => pixel.X), Has.All.EqualTo(3 * seconds).Within(1e-3));
        Assert.That(Channels("motion.Y").Select(pixel => pixel.X), Has.All.EqualTo(seconds).Within(1e-3));
    }

    [Test]
    public void MotionFollowsAMeshThatChangesFromFileToFile()
    {
        string still = Wall.Replace("shutter 0 1", "shutter 0 0");
        Folder.Write("wall.1.sc", still);
        Folder.Write("wall.2.sc", still.Replace("-90 -90 0 90 -90 0 0 90 0", "-90 -89 0 90 -89 0 0 91 0"));
        Render("-frame 1 --aov motion", "~/wall.#.sc");
        Assert.That(Channels("motion.Y").Select(pixel => pixel.X), Has.All.EqualTo(10).Within(1e-2));
    }

    [Test]
    public void TheHeadersCameraPutsAPointWhereThePictureHasIt()
    {
        Folder.Write("dot.sc", Ball.Replace("c 0 0 1 r 1", "c 1.5 0.5 2 r 0.3"));
        Render("-resolution 96 72 -aa 2 2 -filter box --aov crypto-object", "~/dot.sc");
        float[] matte = Matte("CryptoObject", "ball");
        Vector2 center = matte.Select((share, pixel) => share * new Vector2(pixel % 96 + 0.5f, pixel / 96 + 0.5f))
            .Aggregate(Vector2.Add) / matte.Sum();
        var screen = Vector4.Transform(new Vector3(1.5f, 0.5f, 2), MemoryMarshal.Read<Matrix4x4>(Attribute("worldToNDC")));
        Assert.That(Vector2.Distance(center, new Vector2(96 * screen.X, 72 * screen.Y) / screen.W), Is.LessThan(0.15));
        var target = Vector3.Transform(Vector3.UnitZ, MemoryMarshal.Read<Matrix4x4>(Attribute("worldToCamera")));
        Assert.That(Vector3.Distance(target, new Vector3(0, 0, float.Hypot(6, 1.5f))), Is.LessThan(1e-4));
        Assert.That(MemoryMarshal.Read<Vector2>(Attribute("chromaticities")), Is.EqualTo(new Vector2(0.64f, 0.33f)));
    }

    [Test]
    public void RegionsMergeWithTheirHeaderAndEveryLayer()
    {
        const string Flags = $"--physical --spp 2 --denoise builtin --aov {EveryLayer} ~/ball.sc";
        Run($"{Flags} -o ~/whole.exr").Expect(0);
        Run($"{Flags} --region 0 0 21 36 -o ~/left.exr").Expect(0);
        Run($"{Flags} --region 21 0 27 36 -o ~/right.exr").Expect(0);
        Run("merge -o ~/merged.exr ~/left.exr ~/right.exr").Expect(0);
        Assert.That(Bytes("merged.exr").SequenceEqual(Bytes("whole.exr")));
    }

    [Test]
    [Category("SystemPackages")]
    public void BlendersCompositorOpensEveryLayer()
    {
        Render($"--physical --spp 2 --aov {EveryLayer}");
        string script = Folder.Write("open.py", """
            import bpy, os
            scene = bpy.context.scene
            scene.use_nodes = True
            scene.render.resolution_x, scene.render.resolution_y = 48, 36
            nodes, links = scene.node_tree.nodes, scene.node_tree.links
            nodes.clear()
            image, matte, files, last = (nodes.new("CompositorNode" + kind) for kind in ("Image", "CryptomatteV2", "OutputFile", "Composite"))
            image.image = bpy.data.images.load(os.path.abspath("rendered.exr"))
            image.image.size[0]  # Asking for it reads the file.
            matte.source = "IMAGE"
            matte.image = image.image
            matte.layer_name = "CryptoObject"
            matte.matte_id = "ball"
            files.base_path, files.format.file_format, files.format.color_depth = os.path.abspath("out"), "OPEN_EXR", "32"
            for socket in [*image.outputs, matte.outputs["Matte"]]:
                if socket.enabled:
                    links.new(socket, files.file_slots.new(socket.name))
            links.new(image.outputs[0], last.inputs[0])
            bpy.ops.render.render()
            """);
        var start = new ProcessStartInfo("blender", ["-b", "--factory-startup", "-P", script])
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardOutput = true,
        };
        using Process blender = Process.Start(start)!;
        string log = blender.StandardOutput.ReadToEnd();
        foreach (string layer in EveryLayer.Replace("cryptomatte", "Matte").Split(','))
            Assert.That(Folder.PathTo($"out/{layer}0001.exr"), Does.Exist, log);
        float[] Opened(string layer) => [.. Load($"out/{layer}0001.exr").Pixels.ToArray().Select(pixel => pixel.X)];
        Assert.That(Opened("Matte"), Is.EqualTo(Matte("CryptoObject", "ball")).Within(1e-4));
        Assert.That(Opened("id"), Is.EqualTo(Channels("id.ID").Select(pixel => pixel.X)));
        Assert.That(Opened("uv"), Is.EqualTo(Channels("uv.U").Select(pixel => pixel.X)));
    }

    private byte[] Attribute(string name) =>
        ExrHeaderReader.Read(new MemoryStream(Bytes("rendered.exr")))[0].Attributes.Single(attribute => attribute.Name == name).Value;

    private Vector4[] Channels(params string[] names)
    {
        using var file = new MemoryStream(Bytes("rendered.exr"));
        var reader = new ExrReader(file, ExrHeaderReader.Read(file)[0]);
        var pixels = new Vector4[reader.Header.DataWindow.Area];
        for (int index = 0; index < reader.Header.Chunks.Count; index++)
        {
            using ExrChunk chunk = reader.ReadChunk(index);
            chunk.CopyTo(Array.ConvertAll(names, reader.Header.IndexOf), reader.Header.DataWindow, pixels);
        }
        return pixels;
    }

    private float[] Matte(string kind, string name) =>
    [
        .. Channels($"{kind}00.R", $"{kind}00.G", $"{kind}00.B", $"{kind}00.A")
            .Select(ranks => ranks.X == Cryptomatte.IdOf(name) ? ranks.Y : ranks.Z == Cryptomatte.IdOf(name) ? ranks.W : 0),
    ];
}
