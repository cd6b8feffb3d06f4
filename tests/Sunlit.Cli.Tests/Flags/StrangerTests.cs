using System.Diagnostics;
using System.IO.Compression;

namespace Sunlit.Cli.Tests.Flags;

/// <summary>What is promised to a service that renders other people's files. The scene's folder is <c>in</c>.</summary>
internal sealed class StrangerTests : CommandLineTest
{
    private const string Lamp =
        "light { type point color 1 1 1 power 1 p 0 0 1.5 } shader { name m type diffuse } object { shader m type plane p 0 0 0 n 0 0 1 }";

    private const string Secret = "a-line-from-outside";
    private const string Triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n";

    [SetUp]
    public void WriteOutsideFiles()
    {
        Folder.Write("in/parts/empty.sc", "");
        Folder.Write("in-too/notes.txt", Secret + "-----");
        Folder.Write("in-too/hidden.sc", Secret);
        Folder.Write("in-too/m.mtl", $"newmtl m\nmap_Kd {Secret}.png");
        Run("-o ~/in-too/photo.png ~/ball.sc").Expect(0);
    }

    [TestCase("s.sc", "include ../in-too/notes.txt")]
    [TestCase("s.sc", "include ~/in-too/notes.txt")]
    [TestCase("s.sc", "include parts\\..\\..\\IN-TOO\\NOTES.TXT")]
    [TestCase("s.sc", "includepath ../in-too include notes.txt")]
    [TestCase("s.sc", "include ../in-too/hiden.sc")]
    [TestCase("s.sc", "shader { name t type diffuse texture ../in-too/photo.png }")]
    [TestCase("s.sc", "light { type ibl image ../in-too/photo.png }")]
    [TestCase("s.sc", "texture { name t type solid mapfile ../in-too/notes.txt }")]
    [TestCase("s.sc", "object { type particles filename ../in-too/notes.txt radius 1 }")]
    [TestCase("s.obj", "mtllib ../in-too/m.mtl\n" + Triangle)]
    [TestCase("s.gltf", """
        {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
         "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
         "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
         "buffers": [{"byteLength": 36, "uri": "%2E%2E/in-too/photo.png"}]}
        """)]
    public void NothingOutsideIsReadOrNamed_NorDoesItMatterWhetherItIsThere(string name, string text)
    {
        Folder.Write("in/" + name, (name == "s.sc" ? Ball : "") + text.Replace("~", Folder.Root));
        Outcome refused = Run($"--confine -o ~/o.png ~/in/{name}").Expect(1);
        Assert.That(refused.Error, Does.Not.Contain(Secret).And.Not.Contain("hidden"));
        Directory.Delete(Folder.PathTo("in-too"), recursive: true);
        Assert.That(Run($"--confine -o ~/o.png ~/in/{name}"), Is.EqualTo(refused));
    }

    [TestCase("../in-too/notes.txt", "link", false)]
    [TestCase("~/in-too/notes.txt", "link", false)]
    [TestCase("../in-too", "link/notes.txt", false)]
    [TestCase("../in-too/absent", "link", false)]
    [TestCase("parts/../..", "link/in-too/notes.txt", false)]
    [TestCase("link", "link", false)]
    [TestCase("parts/empty.sc", "link", true)]
    [TestCase("~/in/parts", "LINK/Empty.sc", true)]
    [Platform(Exclude = "Win")]
    public void ALinkIsFollowedOnlyWithinTheFolder(string target, string name, bool isInside)
    {
        File.CreateSymbolicLink(Folder.PathTo("in/link"), target.Replace("~", Folder.Root));
        Directory.CreateSymbolicLink(Folder.PathTo("alias"), "in");
        Folder.Write("in/s.sc", $"{Ball} include {name}");
        foreach (string folder in new[] { "in", "alias" })
        {
            string said = Run($"check --confine ~/{folder}/s.sc").Expect(isInside ? 0 : 1).Error;
            Assert.That(said, isInside ? Does.Not.Contain("confined") : Does.Contain("confined").And.Not.Contain(Secret));
        }
    }

    [Test]
    public void TheFolderMayBeNamed_AndMustHoldTheScene()
    {
        Folder.Write("in/s.sc", Ball + "shader { name t type diffuse texture ../in-too/photo.png }");
        Run("check --confine ~/ ~/in/s.sc").Expect(0);
        Assert.That(Run("check --confine ~/in-too ~/in/s.sc").Expect(1).Error, Does.Contain("confined"));
        Run("--confine -translate ~/t.sca ~/in/s.sc").Expect(1);
        Assert.That(Files(), Does.Not.Contain("t.sca"));
    }

    [Test]
    public void AFileFromTheArtistsMachineIsStillFoundBesideTheScene()
    {
        File.Copy(Folder.PathTo("in-too/photo.png"), Folder.PathTo("in/photo.png"));
        Folder.Write("in/s.sc", Ball + "shader { name t type diffuse texture ../art/Photo.PNG }");
        Assert.That(Run("check --confine ~/in/s.sc").Expect(0).Error, Does.Contain("photo.png' is used"));
    }

    [TestCase("s.csx")]
    [TestCase("s.java")]
    public void AProgramNeedsConsentThoughItIsTheScene(string name)
    {
        Folder.Write("in/" + name, "not even compiled");
        Assert.That(Run($"check --confine ~/in/{name}").Expect(1).Error, Does.Contain("--allow-code"));
    }

    [TestCase("s.sc", Ball + "include pipe")]
    [TestCase("s.sc", Ball + "object { type particles filename link radius 1 }")]
    [TestCase("s.obj", "mtllib pipe\n" + Triangle)]
    [Platform(Exclude = "Win")]
    public void ASceneMayNameOnlyRegularFiles(string name, string text)
    {
        using (var maker = Process.Start("mkfifo", [Folder.PathTo("pipe")]))
            maker.WaitForExit();
        File.CreateSymbolicLink(Folder.PathTo("link"), "pipe");
        Folder.Write(name, text);
        Assert.That(RunProcess($"check {name}").Expect(1).Error, Does.Contain("not a regular file"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ControlCharactersReachNeitherStream()
    {
        Folder.Write("a\u001b[31m.sc", Ball + "sensor { name \"s\u001b]0;T\u0007\" p 0 0 3 }");
        Outcome measured = Run("measure ~/a\u001b[31m.sc").Expect(0), examined = Run("check ~/a\u001b[31m.sc").Expect(0);
        Assert.That(measured.Output, Does.Contain("s?]0;T?"));
        Assert.That(examined.Output, Does.Contain("a?[31m.sc"));
        Assert.That(measured.Error + examined.Error, Does.Not.Match("\u001b"));
    }

    [TestCase("object { name pot type teapot subdivs 1024 }", "'pot' takes 5,120 MB, for 67,108,864 triangles")]
    [TestCase("object { type cube-grid resolution 4096 4096 11 }", "s.sc:9:1: error: the scene needs over 5,147 MB of memory")]
    [TestCase("object { type menger depth 5 }", "and may have 256 MB")]
    [TestCase(Lamp + "gi { type igi samples 1000000 sets 100 }", "100,000,000 photons need over")]
    [TestCase(Lamp + "gi { type irr-cache samples 4 tolerance 1 spacing 1 1 global 400000000 kd 9 1 }", "400,000,000 photons need over")]
    public void WhatCannotFitIsRefusedBeforeItIsMade(string text, string message)
    {
        Folder.Write("s.sc", Ball + text);
        Assert.That(RunProcess("--max-memory 256M -o o.png s.sc").Expect(1).Error, Does.Contain(message));
    }

    [Test]
    public void ImagesAreAddedUpFromTheirHeaders()
    {
        // Each is 48 MB of black, in runs of 128 pixels.
        byte[] header = [0, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 16, 0, 12, 8, 0];
        byte[] picture = [.. header, .. Enumerable.Range(0, 4096 * 3072 / 64).Select(index => (byte)(index % 2 == 0 ? 255 : 0))];
        string Wearing(int count) => Ball + string.Concat(Enumerable.Range(0, count).Select(number =>
        {
            File.WriteAllBytes(Folder.PathTo($"{number}.tga"), picture);
            return $"shader {{ name s{number} type diffuse texture {number}.tga }} object {{ shader s{number} type sphere }}\n";
        }));
        Folder.Write("two.sc", Wearing(2));
        Folder.Write("six.sc", Wearing(6));
        RunProcess("--max-memory 280M -o o.png two.sc").Expect(0);
        Assert.That(
            RunProcess("--max-memory 280M -o o.png six.sc").Expect(1).Error,
            Does.Contain("it takes 48 MB, so that the images need over 288 MB of memory, and may have 280 MB"));
    }

    [Test]
    public void TheLimitAlsoHoldsWhereNoEstimateReaches()
    {
        Folder.Write("s.sc", Ball + "object { type particles radius 1 filename zeros.gz }");
        using (var packed = new GZipStream(File.Create(Folder.PathTo("zeros.gz")), CompressionLevel.Fastest))
            packed.Write(new byte[12 << 23]);
        Assert.That(RunProcess("--max-memory 64M -o o.png s.sc").Expect(1).Error, Does.Contain("not enough memory for this in 64 MB"));
        RunProcess("--max-memory 64M -o o.png ball.sc").Expect(0);
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ASignalEndsATreeOfRaysThatWouldTakeHours()
    {
        IEnumerable<string> shells =
            Enumerable.Range(1, 300).Select(shell => $"object {{ shader g type sphere c 0 0 1 r {1000 + shell}e-3 }}");
        Folder.Write("s.sc", Ball + "shader { name g type glass } trace-depths { refl 1024 refr 1024 }\n" + string.Join('\n', shells));
        using var process = new SunlitProcess(Folder.Root, Words("-v 4 -aa 4 4 -o o.png s.sc"));
        process.WaitFor("Compiled");
        Thread.Sleep(TimeSpan.FromSeconds(2));
        process.Send("TERM");
        process.Wait().Expect(130);
    }

    [TestCase("4096")]
    [TestCase("1M")]
    [TestCase("lotsG")]
    public void ASizeNeedsAUnitAndRoomToStart(string size) =>
        Assert.That(Run($"--max-memory {size} ~/ball.sc").Expect(2).Error, Does.Contain("SIZE"));

    [Test]
    public void IncludesThatDoubleAtEachLevelAreRefused()
    {
        Folder.Write("0.sc", $"/* {new string('x', 1 << 20)} */ object {{ type sphere }}");
        for (int level = 1; level <= 16; level++)
            Folder.Write($"{level}.sc", $"include {level - 1}.sc include {level - 1}.sc");
        Assert.That(Run("-buildonly ~/16.sc").Expect(1).Error, Does.Contain("includes repeat the same files"));
    }
}
