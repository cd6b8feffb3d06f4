using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Files;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Tests.Support;

namespace Sunlit.Jobs.Tests.Checkpoints;

internal sealed class CheckpointTests
{
    private static readonly Fingerprint Print = new("build", "settings", [new HashedFile("a.sc", "0123")]);
    private static readonly PixelRect Left = new(0, 0, 2, 2);
    private static readonly PixelRect Right = new(2, 0, 2, 2);

    private ScratchFolder _folder = null!;

    private string Saved => _folder.PathTo("a.checkpoint");

    [SetUp]
    public void SaveOneBucketAndHalfOfAnother()
    {
        _folder = new ScratchFolder();
        using Checkpointer checkpointer = Start();
        checkpointer.Add(Left, 0, Pixels(Left, 1), endsBucket: false);
        checkpointer.Add(Right, 0, Pixels(Right, 2), endsBucket: false);
        checkpointer.Add(Left, 1, Pixels(Left, 3), endsBucket: true);
        Assert.That(File.Exists(Saved), Is.False, "a short render must not touch the disk");
        checkpointer.Save();
    }

    [TearDown]
    public void RemoveFolder() => _folder.Dispose();

    [Test]
    public void ASaveThatWasCutShortLeavesTheOneBeforeAndCanBeAddedTo()
    {
        File.AppendAllText(Saved, new string('x', 500));
        using (Checkpointer checkpointer = Start())
        {
            checkpointer.Resume();
            Assert.That(Replay(checkpointer, 4, 2, out _), Is.EquivalentTo(new[] { Left }));
            checkpointer.Add(Right, 0, Pixels(Right, 4), endsBucket: false);
            checkpointer.Add(Right, 1, Pixels(Right, 5), endsBucket: true);
            checkpointer.Save();
        }
        using Checkpointer last = Start();
        last.Resume();
        Assert.That(Replay(last, 4, 2, out Picture picture), Is.EquivalentTo(new[] { Left, Right }));
        Assert.That((picture[0, 0].X, picture[2, 0].X), Is.EqualTo((1f, 4f)));
    }

    [Test]
    public void AnyChangedByteAndAnyLostEndIsNoticed()
    {
        byte[] whole = File.ReadAllBytes(Saved);
        for (int position = 0; position < whole.Length; position++)
        {
            byte[] changed = [.. whole];
            changed[position] ^= (byte)(1 << (position % 8));
            foreach (byte[] damaged in new[] { changed, whole[..position] })
            {
                File.WriteAllBytes(Saved, damaged);
                Assert.That(() => CheckpointFile.Open(Saved, Print),
                    Throws.TypeOf<CheckpointException>().With.Message.Match("damaged|version"));
            }
        }
    }

    [Test]
    public void ItGivesWayToAPictureOnAFullDiskUntilItIsSaved()
    {
        bool MakesRoom(int error) => DiskRoom.TryMake(_folder.PathTo("a.png"), new IOException("", error));
        const int DiskFull = 28, OtherFault = 5;
        foreach (bool isSaved in (bool[])[true, false])
        {
            using var checkpointer = new Checkpointer(Saved, TimeSpan.Zero, () => Print, _ => { });
            checkpointer.Start();
            checkpointer.Add(Left, 0, Pixels(Left, 1), endsBucket: true);
            if (isSaved)
                checkpointer.Save();
            Assert.That(MakesRoom(OtherFault), Is.False);
            Assert.That((MakesRoom(DiskFull), File.Exists(Saved)), Is.EqualTo((!isSaved, isSaved)));
            Assert.That(MakesRoom(DiskFull), Is.False);
        }
    }

    [Test]
    public void AnotherBuildIsNotedAndOtherFilesAreRefused()
    {
        using (var file = CheckpointFile.Open(Saved, Print with { Build = "next" }))
            Assert.That(file.IsOfAnotherBuild);
        Assert.That(() => CheckpointFile.Open(Saved, Print with { Files = [] }), Throws.Exception.Message.Contain("other files"));
    }

    [Test]
    public void AHugePictureGoesToTheDiskBeforeItsTimeAndComesBackWhole()
    {
        File.Delete(Saved);
        using Checkpointer checkpointer = Start();
        for (int index = 0; index < 9; index++)
        {
            var bucket = new PixelRect(500 * index, 0, 500, 500);
            checkpointer.Add(bucket, 0, Pixels(bucket, index), endsBucket: false);
            checkpointer.Add(bucket, 1, Pixels(bucket, -1), endsBucket: true);
        }
        Assert.That(new FileInfo(Saved).Length, Is.GreaterThan(64 << 20));
        checkpointer.Save();
        Assert.That(Replay(checkpointer, 4500, 500, out Picture picture), Has.Count.EqualTo(9));
        Assert.That(picture[4499, 499], Is.EqualTo(new Vector4(8, 500 * 500 - 1, 0, 1)));
    }

    private static Vector4[] Pixels(PixelRect bucket, float mark) =>
        [.. Enumerable.Range(0, (int)bucket.Area).Select(index => new Vector4(mark, index, 0, 1))];

    private static HashSet<PixelRect> Replay(Checkpointer checkpointer, int width, int height, out Picture picture)
    {
        using var sink = new MemorySink();
        sink.Begin(new PictureLayout(width, height, layers: [PictureLayer.Albedo]));
        HashSet<PixelRect> buckets = checkpointer.Replay(sink, layerCount: 2)!;
        sink.Finish();
        picture = sink.Picture;
        return buckets;
    }

    private Checkpointer Start() => new(Saved, TimeSpan.FromHours(1), () => Print, Assert.Fail);
}
