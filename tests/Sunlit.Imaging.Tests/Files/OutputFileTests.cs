using System.Diagnostics;
using System.Numerics;
using System.Runtime.Versioning;
using Sunlit.Imaging.Files;
using Sunlit.Imaging.Formats;
using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Files;

public sealed class OutputFileTests
{
    [Test]
    public void AnAbandonedPictureLeavesOnlyTheEarlierFile([Values("png", "exr", "hdr", "tga", "igi", "jpg", "gif")] string format)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("out." + format, "earlier");
        using (IPictureSink sink = PictureFile.Create(path))
        {
            sink.Begin(new PictureLayout(8, 8, layers: Samples.AllLayers));
            sink.Write(new PixelRect(0, 0, 8, 8), 0, new Vector4[64]);
            Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.EqualTo(new[] { path }), "a killed process would leave these");
        }
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.EqualTo(new[] { path }));
        Assert.That(File.ReadAllText(path), Is.EqualTo("earlier"));
    }

    [Test]
    public void AFullDiskIsNamedAndLeavesTheEarlierFile()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("out.png", "earlier");
        var failure = Assert.Throws<PictureWriteException>(() => OutputFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left on device : 'temporary'", hresult: 28);
        }));
        Assert.That(failure.Message, Is.EqualTo($"cannot write '{path}': the disk is full"));
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.EqualTo(new[] { path }));
        Assert.That(File.ReadAllText(path), Is.EqualTo("earlier"));
    }

    [TestCase("out.tiff", "'.tiff' is not a picture format")]
    [TestCase("out", "needs an extension")]
    [TestCase("absent/out.png", "does not exist")]
    [TestCase("folder.png", "it is a folder")]
    [TestCase("nul\0.png", "not a valid file name")]
    public void ABadOutputIsRefusedBeforeRendering(string name, string reason)
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathTo("folder.png"));
        Assert.That(() => PictureFile.Create(folder.PathTo(name)), Throws.TypeOf<PictureWriteException>().With.Message.Contains(reason));
    }

    [Test]
    public void ANameTooLongIsRefusedBeforeRendering()
    {
        using var folder = new ScratchFolder();
        Assert.Throws<PictureWriteException>(() => PictureFile.Check(folder.PathTo(new string('é', 300) + ".png")));
    }

    [TestCase("out.tga", 70000, 1)]
    [TestCase("out.jpg", 1, 70000)]
    [TestCase("out.igi", 20000, 20000)]
    public void APictureTooLargeForItsFormatIsRefusedAtTheStart(string name, int width, int height)
    {
        using var folder = new ScratchFolder();
        using IPictureSink sink = PictureFile.Create(folder.PathTo(name));
        Assert.That(
            () => sink.Begin(new PictureLayout(width, height)),
            Throws.TypeOf<PictureWriteException>().With.Message.Contains("at most"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ALinkKeepsPointingAtThePicture([Values] bool targetExists)
    {
        using var folder = new ScratchFolder();
        if (targetExists)
            folder.Write("real.png", "earlier");
        File.CreateSymbolicLink(folder.PathTo("link.png"), "real.png");
        Samples.Make(3, 2).Save(folder.PathTo("link.png"));
        Assert.That(new FileInfo(folder.PathTo("link.png")).LinkTarget, Is.EqualTo("real.png"));
        Assert.That(Picture.Load(folder.PathTo("real.png")).Width, Is.EqualTo(3));
    }

    [Test]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void AReplacedFileKeepsItsPermissions([Values("", "earlier")] string contents)
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var folder = new ScratchFolder();
        string path = folder.Write("out.png", contents);
        File.SetUnixFileMode(path, Private);
        Assert.That(OutputFile.IsSpecial(path), Is.False);
        Samples.Make(3, 2).Save(path);
        Assert.That(File.GetUnixFileMode(path), Is.EqualTo(Private));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task APipeIsWrittenToAndNotReplaced()
    {
        using var folder = new ScratchFolder();
        string pipe = folder.PathTo("pipe");
        using (var maker = Process.Start("mkfifo", [pipe]))
            await maker.WaitForExitAsync();
        Assert.That(OutputFile.IsSpecial(pipe), Is.True);
        Assert.Throws<PictureReadException>(() => Picture.Load(pipe));

        using var received = new MemoryStream();
        Task reading = Task.Run(() =>
        {
            using var stream = new FileStream(pipe, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            stream.CopyTo(received);
        });
        Samples.Render(PictureFile.Create(pipe), new PictureLayout(5, 4, layers: [PictureLayer.Depth]));
        await reading.WaitAsync(TimeSpan.FromMinutes(1));
        Assert.That(PictureReader.Read(received.ToArray(), "pipe").Width, Is.EqualTo(5));
        Assert.That(OutputFile.IsSpecial(pipe), Is.True);
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.EqualTo(new[] { pipe }));
    }
}
