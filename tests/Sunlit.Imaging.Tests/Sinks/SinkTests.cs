using System.Buffers.Binary;
using System.Numerics;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Sinks;
using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Sinks;

public sealed class SinkTests
{
    [Test]
    public void BytesDoNotDependOnBucketsOrMemory([Values("png", "exr", "hdr", "tga", "igi", "jpg", "gif")] string format)
    {
        using var folder = new ScratchFolder();
        var layout = new PictureLayout(330, 240, new PixelRect(5, 9, 301, 223), format == "exr" ? Samples.AllLayers : []);
        string path = folder.PathTo("out." + format);
        byte[] Bytes(int bucketSide, long budget)
        {
            var sink = (TiledFileSink)PictureFormat.Of(path)!.Write!(path, new OutputOptions { Dither = true });
            sink.MemoryBudget = budget;
            Samples.Render(sink, layout, bucketSide);
            return File.ReadAllBytes(path);
        }

        byte[] expected = Bytes(1000, 1 << 30);
        foreach ((int bucketSide, long budget) in new[] { (7, 1 << 30), (32, 200_000), (50, 0) })
            Assert.That(Bytes(bucketSide, budget).SequenceEqual(expected), $"buckets of {bucketSide}");
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Is.EqualTo(new[] { path }));
    }

    [Test]
    public void ARegionIsCroppedInMemoryAndInFiles([Values("exr", "igi")] string format)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathTo("out." + format);
        using var memory = new MemorySink();
        var layout = new PictureLayout(200, 100, new PixelRect(70, 11, 90, 80), [PictureLayer.Normal]);
        Samples.Render(new FanOutSink(memory, PictureFile.Create(path, new OutputOptions { BitDepth = 32 })), layout);
        Samples.AssertClose(memory.Picture, Samples.Make(90, 80, (x, y) => Samples.Pixel(x + 70, y + 11)), 0);
        Samples.AssertClose(memory.Layer(1), Samples.Make(90, 80, (x, y) => Samples.Pixel(x + 70, y + 11, 1)), 0);
        Samples.AssertClose(Picture.Load(path), memory.Picture, 1e-5f, withAlpha: format == "exr");
    }

    [Test]
    public void PixelsNeverWrittenAreTransparent([Values("png", "exr")] string format)
    {
        using var folder = new ScratchFolder();
        using IPictureSink sink = PictureFile.Create(folder.PathTo("out." + format));
        sink.Begin(new PictureLayout(300, 200));
        sink.Write(new PixelRect(63, 1, 2, 1), 0, [Vector4.One, Vector4.One]);
        sink.Finish();
        Picture expected = Samples.Make(300, 200, (x, y) => x is 63 or 64 && y == 1 ? Vector4.One : default);
        Samples.AssertClose(Picture.Load(folder.PathTo("out." + format)), expected, 0);
    }

    [Test]
    public void MisplacedBucketsAreRefused()
    {
        using var folder = new ScratchFolder();
        using IPictureSink sink = PictureFile.Create(folder.PathTo("out.png"));
        sink.Begin(new PictureLayout(2, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => sink.Write(new PixelRect(1, 0, 2, 1), 0, new Vector4[2]));
        Assert.Throws<ArgumentOutOfRangeException>(() => sink.Write(new PixelRect(0, 0, 2, 1), 1, new Vector4[2]));
        sink.Write(new PixelRect(0, 0, 2, 1), 0, new Vector4[2]);
        Assert.Throws<InvalidOperationException>(() => sink.Write(new PixelRect(0, 0, 2, 1), 0, new Vector4[2]));
    }

    [Test]
    public void OneFailedOutputDoesNotLoseTheOthers()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathTo("gone"));
        var both = new FanOutSink(PictureFile.Create(folder.PathTo("gone/a.png")), PictureFile.Create(folder.PathTo("b.png")));
        Directory.Delete(folder.PathTo("gone"));
        Assert.That(
            () => Samples.Render(both, new PictureLayout(4, 4)),
            Throws.TypeOf<PictureWriteException>().With.Message.Contains("a.png"));
        Assert.That(Picture.Load(folder.PathTo("b.png")).Width, Is.EqualTo(4));
    }

    [Test]
    public void LayersBesideAPictureAreViewableAndNotToneMapped()
    {
        using var folder = new ScratchFolder();
        Vector4[][] values =
        [
            [Vector4.One, Vector4.One, Vector4.One],
            [new(2, 0, 0, 0), new(50, 0, 0, 0), default],
            [new(0, 0, 1, 0), new(-1, 0, 0, 0), default],
            [new(0.21404137f * 1.01f, 1, 0, 0), default, default],
            [new(0.2f, 1, 0, 0), new(1.2f, -0.2f, 0, 0), default],
            [new(1, 0, 0, 0), new(2, 0, 0, 0), default],
        ];
        var look = new OutputOptions { Exposure = 3, ToneMap = ToneMap.Aces, Dither = true };
        IPictureSink sink = PictureFile.Create(folder.PathTo("a.b.png"), look);
        Samples.Render(sink, new PictureLayout(3, 1, layers: Samples.AllLayers), pixel: (x, _, layer) => values[layer][x]);

        uint[] Read(string layer) => PictureReader.Read(folder.PathTo($"a.b.{layer}.png")).Bytes!;
        Assert.That(Read("depth"), Is.EqualTo(new[] { 0xFFFFFFFF, 0xFF1A1A1A, 0xFF000000 }));
        Assert.That(Read("normal"), Is.EqualTo(new[] { 0xFFFF8080, 0xFF808000, 0xFF000000 }));
        Assert.That(Read("albedo")[0], Is.EqualTo(0xFF00FF80));
        Assert.That(Read("uv"), Is.EqualTo(new[] { 0xFF00FF33, 0xFF00CC33, 0xFF000000 }));
        Assert.That(Read("id"), Is.Unique.And.ItemAt(2).EqualTo(0xFF000000));
    }

    [Test]
    public void ThePipeCountsRowsFromTheBottomAndIsOpaque()
    {
        using var stream = new MemoryStream();
        using var sink = new ImagePipeSink(packet => stream.Write(packet), new OutputOptions());
        sink.Begin(new PictureLayout(4, 5));
        sink.Write(new PixelRect(3, 0, 1, 2), 0, [new Vector4(1, 0, 0, 1), new Vector4(0, 1, 0, 0.5f)]);
        sink.Finish();
        uint[] words = [.. stream.ToArray().Chunk(4).Select(word => BinaryPrimitives.ReadUInt32BigEndian(word))];
        Assert.That(words, Is.EqualTo(new uint[] { 5, 4, 5, 0x3F800000, 0, 2, 3, 3, 3, 4, 0x00FF00FF, 0xFF0000FF, 4, 0, 0, 0, 0 }));
    }
}
