using System.Diagnostics;
using Sunlit.Cli.Tests.Farm;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Tests.Support;

namespace Sunlit.Cli.Tests.Batch;

/// <summary>Finished work is kept, stale work is not, and no file of the user's is lost.</summary>
internal sealed class StoredWorkTests : AnimationTest
{
    private const string Textured = Ball + "shader { name t type diffuse texture NAME } object { shader t type sphere c 2 0 1 r 1 }\n";

    [TestCase("", "t.png")]
    [TestCase("", "T.PNG")]
    [TestCase("texturepath lib\n", "lib/t.png")]
    public void ATextureThatTurnsUpMakesThePictureStale(string start, string place)
    {
        Folder.Write("s.sc", start + Textured.Replace("NAME", "t.png"));
        AssertStaleOnceThere("--keep-going ~/s.sc", () => WriteTexture(place));
    }

    [TestCase("")]
    [TestCase("-anim 1 2")]
    public void SoDoesAMaterialLibrary(string flags)
    {
        Folder.Write("a.obj", "mtllib a.mtl\nusemtl blue\nv -2 0 0\nv -1 0 0\nv -1 0 2\nf 1 2 3\n");
        Folder.Write("s.sc", "include ball.sc\nobject { type file-mesh filename a.obj }");
        AssertStaleOnceThere($"{flags} ~/s.sc", () => Folder.Write("a.mtl", "newmtl blue\nKd 0.1 0.1 0.8\n"));
    }

    [Test]
    public void AndTheRightNameBesideANearOne()
    {
        Folder.Write("s.sc", Textured.Replace("NAME", "art/T.png"));
        WriteTexture("t.png");
        AssertStaleOnceThere("~/s.sc", () => WriteTexture("art/T.png"));
    }

    [TestCase("o.depth.png", "--aov depth -o ~/o.png")]
    [TestCase("o.partial.png", "-o ~/o.png")]
    [TestCase("o.0002.normal.png", "-anim 2 2 --aov normal -o ~/o.png")]
    [TestCase("o.gif", "-anim 1 2 -o ~/o.gif")]
    public void NoDerivedOutputReplacesAnInput(string texture, string flags)
    {
        Folder.Write("s.sc", Textured.Replace("NAME", texture));
        WriteTexture(texture);
        byte[] before = Bytes(texture);
        Assert.That(Run($"{flags} ~/s.sc").Expect(2).Error, Does.Contain("is also an input"));
        Assert.That(Bytes(texture), Is.EqualTo(before));
    }

    [Test]
    public void NorAnotherOutput() => Run("--aov depth -o ~/o.png -o ~/o.depth.png ~/ball.sc").Expect(2);

    [Test]
    public void LeftOversAreRemovedUnlessTheyAreBeingWritten()
    {
        string[] names = [".sunlit-dead.tmp", ".sunlit-live.tmp", ".sunlit-elsewhere@0.tmp", "sunlit-mine.tmp"];
        string[] paths = Array.ConvertAll(names, name => Folder.Write(name, "half a picture"));
        using (File.Open(paths[1], FileMode.Open, FileAccess.Write, FileShare.None))
            Run("-o ~/o.png ~/ball.sc").Expect(0);
        Assert.That(paths.Where(File.Exists), Is.EqualTo(paths[1..]));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ABatchStopsWhenItsReaderHasGone()
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] render = [host, typeof(Application).Assembly.Location, .. Words("-anim 1 100000 -o imgpipe ~/ball.sc")];
        using Process process = Shell.Start(render);
        process.StandardOutput.Read();
        process.StandardOutput.Close();
        Assert.That(process.StandardError.ReadToEnd(), Does.Contain("cannot write 'imgpipe'").And.Not.Contain("frame 1000 "));
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.EqualTo(3));
    }

    [Test]
    public void TheFirstReleasesReceiptsStillCount()
    {
        CopyStored();
        string said = Run("-anim 1 3 --resume -o ~/frame.png ~/stored.sc").Expect(0).Error;
        Assert.That(said, Does.Contain("Skipping frames 1").And.Contain("another version").And.Contain("frame.0003.png"));
        Assert.That(said, Does.Not.Contain("frame.0002.png"));
    }

    [Test]
    public void TheFirstReleasesCheckpointIsTakenUp()
    {
        CopyStored();
        string said = Run("-samples 64 --resume -o ~/stopped.hdr ~/stored.sc").Expect(0).Error;
        Assert.That(said, Does.Match(@"with [1-9]\d* buckets? finished").And.Contain("another version"));
        Run("-samples 64 -o ~/whole.hdr ~/stored.sc").Expect(0);
        Assert.That(PictureDifference.Between(Load("stopped.hdr"), Load("whole.hdr")).Shape, Is.LessThan(0.004));
    }

    [TestCase("stored.sca")]
    [TestCase("stored.scb")]
    public void TheFirstReleasesScenesOpen(string name)
    {
        CopyStored();
        Assert.That(Render("", "~/" + name).Pixels.ToArray(), Is.EqualTo(Render("", "~/stored.sc").Pixels.ToArray()));
    }

    [Test]
    public void TheFirstReleasesBenchmarkRecordIsABaseline()
    {
        CopyStored();
        Run("bench --warm-up 0 --repeats 1 --rays-only --max-regression 50 --baseline ~/record.json ~/stored.sc").Expect(0);
    }

    private void CopyStored()
    {
        string stored = Repository.PathTo("tests", "Sunlit.Cli.Tests", "Batch", "Stored");
        foreach (string path in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
            Folder.Write(Path.GetRelativePath(stored, path), File.ReadAllBytes(path));
    }

    private void WriteTexture(string name) => new Picture(1, 1, [new(0f, 1f, 0f, 1f)]).Save(Folder.Write(name, ""));

    private void AssertStaleOnceThere(string render, Action supply)
    {
        // Search paths count from the working folder.
        Outcome Resume() => RunProcess($"--resume -o o.png {render}").Expect(0);
        Resume();
        Assert.That(Resume().Error, Does.Contain("finished already"));
        supply();
        Assert.That(Resume().Error, Does.Contain("was missing, and is there now").And.Not.Contain("finished already"));
    }
}
