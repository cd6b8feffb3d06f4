using System.Globalization;
using System.IO.Compression;
using System.Text;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes;
using Sunlit.Scenes.Meshes.Gltf;
using Sunlit.Scenes.Meshes.Input;
using Sunlit.Scenes.Meshes.Obj;
using Sunlit.Tests.Support;
using static Sunlit.Scenes.Tests.Meshes.MeshSamples;

namespace Sunlit.Scenes.Tests.Meshes;

internal sealed class MeshFileTests
{
    private static readonly string[] TextFiles = ["scenes/mesh/full.obj", "scenes/mesh/text.ply", "scenes/mesh/text.stl"];

    [TestCase("assets/knot.obj", "assets/knot.ra3")]
    [TestCase("assets/knot.obj", "assets/knot.stl")]
    [TestCase("scenes/mesh/full.obj", "scenes/mesh/RELATIVE.OBJ")]
    [TestCase("scenes/mesh/full.obj", "scenes/mesh/text.stl")]
    [TestCase("scenes/mesh/full.obj", "scenes/mesh/solid.stl")]
    public void FormatsAgreeOnTheKnot(string first, string second) =>
        AssertClose(Corners(Load(Conformance(second))), Corners(Load(Conformance(first))));

    [Test]
    public void PlyAgreesWithObjOnNormalsAndUvs([Values("text", "little", "big")] string name)
    {
        MeshData obj = Load(Conformance("scenes/mesh/full.obj")), ply = Load(Conformance($"scenes/mesh/{name}.ply"));
        AssertClose(Corners(ply), Corners(obj));
        AssertClose(CornerNormals(ply), CornerNormals(obj));
        AssertClose([.. CornerUvs(ply).Select(uv => new Vec3(uv.X, uv.Y, 0))], [.. CornerUvs(obj).Select(uv => new Vec3(uv.X, uv.Y, 0))]);
    }

    [Test]
    public void EncodingsAndLineEndsChangeNothing([ValueSource(nameof(TextFiles))] string name, [Values("\n", "\r\n", "\r")] string end)
    {
        Vec3[] expected = Corners(Load(Conformance(name)));
        string text = File.ReadAllText(Conformance(name)).ReplaceLineEndings(end);
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1 })
            Assert.That(Corners(Parse(name, [.. encoding.Preamble, .. encoding.GetBytes(text)])), Is.EqualTo(expected), encoding.WebName);
    }

    [Test]
    public void GzipChangesNothing([Values("assets/knot.obj", "assets/knot.stl", "assets/knot.ra3", "scenes/mesh/big.ply")] string name)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathTo(Path.GetFileName(name) + ".gz");
        using (var packed = new GZipStream(File.Create(path), CompressionLevel.Fastest))
            packed.Write(File.ReadAllBytes(Conformance(name)));
        Assert.That(Corners(Load(path)), Is.EqualTo(Corners(Load(Conformance(name)))));
    }

    [TestCase("refusals/files/astray.obj", "astray.obj:4:7: error: the face uses vertex 9, but the file has only 3")]
    [TestCase("refusals/files/cut.stl", "cut.stl: error: the file is cut short: it declares 90000000 triangles but holds 1")]
    [TestCase("refusals/files/absent.obj", "absent.obj: error: there is no such file")]
    public void FaultsAreReportedWithTheirPlace(string name, string message)
    {
        List<Diagnostic> problems = [];
        Assert.That(MeshFile.Read(Conformance(name), problems.Add), Is.Null);
        Assert.That(problems.Single().ToString(), Does.EndWith(message));
    }

    [TestCase("a.obj", "v 0 0 0\nv 1,5 0 0", "a.obj:2:3: error: expected a finite number, found '1,5'")]
    [TestCase("a.obj", "v 0 0 1e99", "a.obj:1:7")]
    [TestCase("a.obj", "v 0 0 0\nf 0 1 1", "count from 1")]
    [TestCase("a.obj", "v 0 0 0\nf -1 -1 -2", "a.obj:2:9")]
    [TestCase("a.obj", "v 0 0 0", "points but no faces")]
    [TestCase("a.stl", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n", "a.stl:4: error: the file is cut short")]
    [TestCase("a.tri", "1\n0 0 0 0 0\n1\n0 0 1", "a.tri:4:5")]
    [TestCase("a.tri", "300000000", "limit")]
    [TestCase("a.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty real x\n", "a.ply:4:10")]
    [TestCase("a.3ds", "", "must end in")]
    public void BadTextIsRefused(string name, string text, string message) => Assert.That(Refusal(name, text), Does.Contain(message));

    [Test]
    public void CountsInHeadersAllocateNothing()
    {
        const int Many = 60_000_000;
        string properties = "property float x\nproperty float y\nproperty float z\n";
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refusal("a.ra3", [.. BitConverter.GetBytes(Many), .. BitConverter.GetBytes(Many)]);
        Refusal("a.stl", [.. new byte[80], .. BitConverter.GetBytes(Many)]);
        Refusal("a.tri", $"{Many}");
        Refusal("a.ply", $"ply\nformat binary_little_endian 1.0\nelement vertex {Many}\n{properties}end_header\n");
        Refusal("a.gltf", Gltf("""{ "mesh": 0 }""", count: Many));
        Refusal("a.glb", [.. "glTF"u8, 2, 0, 0, 0, 20, 0, 0, 0, .. BitConverter.GetBytes(Many), .. "JSON"u8]);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(Many / 6));
    }

    [Test]
    public void RawFormatsGiveTheirTriangle()
    {
        Vec3[] expected = [new(1, 2, 3), new(4, 5, 6), new(7, 8, 9)];
        Assert.That(Corners(Parse("a.RA2", Floats(1, 2, 3, 4, 5, 6, 7, 8, 9))), Is.EqualTo(expected));
        Assert.That(Corners(Parse("a.tri", "3\n7 8 9 x y\n1 2 3f 0 0 4\n5 6 0 0\n1\n1 2 0")), Is.EqualTo(expected));
    }

    [Test]
    public void PlyTakesStripsCornerUvsColorsAndUnknownElements()
    {
        MeshData mesh = Parse("a.ply", """
            ply
            format ascii 1.0
            element camera 1
            property list uchar float view
            element vertex 4
            property double z
            property float y
            property float x
            property uchar red
            property uchar green
            property uchar blue
            element face 1
            property list uchar uint vertex_index
            property list uchar float texcoord
            element tristrips 1
            property list int int vertex_indices
            end_header
            2 9 9
            0 0 0 255 0 0
            0 0 1 255 0 0
            0 1 0 255 0 0
            0 1 1 0 0 255
            3 0 1 2 6 0 0 0.5 0 0 0.25
            5 0 1 2 3 -1
            """);
        Assert.That(Enumerable.Range(0, 3).Select(mesh.FaceNormal), Is.All.EqualTo(Vec3.UnitZ));
        Assert.That(mesh.UvAt(2), Is.EqualTo(new Vec2(0, 0.25f)));
        Assert.That(mesh.Colors![2..].Select(paint => paint.Color), Is.EqualTo(new Rgb[] { new(1, 0, 0), new(0, 0, 1) }));
    }

    [Test]
    public void WrittenMeshesReadBack([Values("a.obj", "a.glb")] string name)
    {
        MeshData mesh = Load(Conformance("assets/knot.obj")).Smoothed();
        Vec2[] uvs = [.. mesh.Triangles.Select((_, corner) => new Vec2(corner % 7 / 8f, corner % 5 / 8f))];
        mesh = mesh with { Uvs = uvs, UvsPerCorner = true };
        using var stream = new MemoryStream();
        if (name == "a.obj")
            ObjWriter.Write(stream, mesh);
        else
            GlbWriter.Write(stream, mesh, "knot");
        MeshData read = Parse(name, stream.ToArray());
        Assert.That(Corners(read), Is.EqualTo(Corners(mesh)));
        Assert.That(CornerUvs(read), Is.EqualTo(CornerUvs(mesh)));
        AssertClose(CornerNormals(read), CornerNormals(mesh));
    }

    [Test]
    public void NumbersRoundAsTheLibraryDoes()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200_000; trial++)
        {
            double number = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-4, 10));
            string text = number.ToString((trial % 9 == 0 ? "E" : "F") + (char)('0' + random.Next(10)), CultureInfo.InvariantCulture);
            float expected = float.Parse(text, CultureInfo.InvariantCulture);
            if (!Numbers.TryParse(Encoding.ASCII.GetBytes(text), out float value) || value != expected)
                Assert.Fail(text);
        }
    }

    [Test]
    public void SmoothingWeighsByAreaAndKeepsCreases()
    {
        MeshData mesh = Parse("a.obj", "v 0 0 0\nv 1 0 0\nv 0 3 0\nv 0 0 4\nf 1 2 3\nf 1 4 2");
        AssertClose(mesh.Smoothed().Normals!, [new(0, 0.8f, 0.6f), new(0, 0.8f, 0.6f), Vec3.UnitZ, Vec3.UnitY]);
        MeshData apart = MeshData.Unshared(Corners(mesh));
        AssertClose(Smoothing.ByCorner(apart, 100f), CornerNormals(mesh.Smoothed()));
        AssertClose(Smoothing.ByCorner(apart, 80f), CornerNormals(apart.Smoothed()));
    }
}
