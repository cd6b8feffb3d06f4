using CsCheck;
using Sunlit.Imaging.Merging;
using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Merging;

public sealed class MergeTests
{
    [Test]
    public void OverlappingPartsGiveTheBytesOfOneRender([Values(0, 32)] int bits)
    {
        using var folder = new ScratchFolder();
        PixelRect[] regions = [new(70, 0, 130, 99), new(0, 90, 200, 60), new(0, 0, 71, 95), new(5, 5, 9, 9)];
        string[] parts = [.. regions.Select(region => Render(folder, region, bits))];
        ExrMerger.Merge(parts, folder.PathTo("merged.exr"));
        AssertSameBytes(folder.PathTo("merged.exr"), Render(folder, new(0, 0, 200, 150), bits));
    }

    [Test]
    public void FloatPartsGiveThePngOfOneRender()
    {
        using var folder = new ScratchFolder();
        ExrMerger.Merge([Render(folder, new(0, 0, 200, 50), 32), Render(folder, new(0, 50, 200, 100), 32)], folder.PathTo("merged.png"));
        Samples.Render(PictureFile.Create(folder.PathTo("whole.png")), new PictureLayout(200, 150, layers: Samples.AllLayers));
        foreach (string ending in new[] { "png", "depth.png", "id.png" })
            AssertSameBytes(folder.PathTo("merged." + ending), folder.PathTo("whole." + ending));
    }

    [Test]
    public void GapsAreNamedAndNothingIsWritten()
    {
        using var folder = new ScratchFolder();
        string[] parts = [Render(folder, new(0, 0, 100, 75)), Render(folder, new(0, 75, 100, 75))];
        var failure = Assert.Throws<MergeException>(() => ExrMerger.Merge(parts, folder.PathTo("merged.exr")));
        Assert.That(failure.Message, Does.EndWith(": --region 100 0 100 150"));
        Assert.That(Directory.GetFiles(folder.Root), Is.EquivalentTo(parts));
    }

    [Test]
    public void PartsOfDifferentPicturesAreRefused()
    {
        using var folder = new ScratchFolder();
        string top = Render(folder, new(0, 0, 200, 75));
        Samples.Make(20, 10).Save(folder.PathTo("small.exr"));
        Samples.Make(20, 10).Save(folder.PathTo("small.png"));
        void Merge(string other) => ExrMerger.Merge([top, other], folder.PathTo("merged.exr"));
        Assert.That(() => Merge(folder.PathTo("small.exr")), Throws.TypeOf<MergeException>().With.Message.Contains("20 x 10"));
        Assert.That(
            () => Merge(Render(folder, new(0, 75, 200, 75), 32)),
            Throws.TypeOf<MergeException>().With.Message.Contains("bit depth"));
        Assert.That(() => Merge(folder.PathTo("small.png")), Throws.TypeOf<PictureReadException>().With.Message.Contains("not an OpenEXR"));
    }

    [Test]
    public void EveryPixelIsClaimedOnceOrMissing()
    {
        Gen<int> corner = Gen.Int[-2, 11];
        Gen<PixelRect> areas = Gen.Select(corner, corner, Gen.Int[1, 9], Gen.Int[1, 9], (x, y, w, h) => new PixelRect(x, y, w, h));
        areas.Array[0, 8].Sample(
            parts =>
            {
                var coverage = new Coverage(new PixelRect(0, 0, 12, 12));
                PixelRect[] claimed = [.. parts.SelectMany(coverage.Claim)];
                List<PixelRect> missing = coverage.Missing();
                return Enumerable.Range(0, 144).Select(i => new PixelRect(i % 12, i / 12, 1, 1)).All(pixel =>
                    (claimed.Count(area => area.Contains(pixel)), missing.Count(area => area.Contains(pixel)))
                        == (parts.Any(area => area.Contains(pixel)) ? (1, 0) : (0, 1)));
            },
            seed: "0000000000aa",
            iter: 300,
            threads: 1);
    }

    private static void AssertSameBytes(string actual, string expected) =>
        Assert.That(File.ReadAllBytes(actual).SequenceEqual(File.ReadAllBytes(expected)), actual);

    private static string Render(ScratchFolder folder, PixelRect region, int bits = 0)
    {
        string path = folder.PathTo($"{region}.exr");
        Samples.Render(
            PictureFile.Create(path, new OutputOptions { BitDepth = bits }),
            new PictureLayout(200, 150, region, Samples.AllLayers));
        return path;
    }
}
