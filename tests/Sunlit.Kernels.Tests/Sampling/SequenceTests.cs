using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Tests.Sampling;

internal sealed class SequenceTests
{
    private static readonly NetPoint[] Nets = Hammersley.Tabulate(8);

    [Test]
    public void EveryAlignedRunIsANet([Range(0, 9, 3)] int doublings, [Values(0u, 1u, 0xDEADBEEFu)] uint seed, [Values(0u, 5u)] uint run) =>
        AssertIsNet(
            [.. Enumerable.Range(0, 1 << doublings).Select(index => Sequence.Point(seed, (run << doublings) + (uint)index))], doublings);

    [Test]
    public void StrataKeepTheNet([Range(0, 8)] int doublings)
    {
        var random = new Random(doublings);
        var strata = new Strata<SingleLane>(random.NextSingle(), random.NextSingle(), doublings, 3);
        AssertIsNet([.. Enumerable.Range(0, 1 << doublings).Select(index => Shifted(strata, doublings, index))], doublings);
    }

    [Test]
    public void OnePointOfStrataIsUniform([Values(0, 1, 2, 5)] int doublings, [Values(0u, 9u)] uint salt)
    {
        var random = new Random(2);
        ChiSquare.Check(
            offset => Shifted(new Strata<SingleLane>(offset.X, offset.Y, doublings, salt), doublings, random.Next(1 << doublings)),
            (_, _) => 1);
    }

    [Test]
    public void OnePointIsUniformOverSeeds([Values(0u, 77u)] uint index)
    {
        uint pixel = 0;
        ChiSquare.Check(_ => Sequence.Point(Sequence.Hash(1, pixel++), index), (_, _) => 1);
    }

    [Test]
    public void DimensionsAreIndependent()
    {
        uint path = 0;
        float Draw(uint dimension) => Sequence.Point(Sequence.Hash(path / 16, dimension), path % 16).X;
        ChiSquare.Check(
            _ =>
            {
                path++;
                return new Vec2(Draw(Dimension.Lens), Draw(Dimension.Time));
            },
            (_, _) => 1);
    }

    [Test]
    public void ACountLosesAtMostAQuarterOfItsSamples()
    {
        for (int count = 1; count <= 1000; count++)
            Assert.That(1 << SampleCount.Doublings(count), Is.InRange(0.749 * count, 1.5 * count));
    }

    private static Vec2 Shifted(Strata<SingleLane> strata, int doublings, int index)
    {
        NetPoint point = Nets[Hammersley.Slot(doublings, index)];
        return new Vec2(strata.X(point).Value, strata.Y(point).Value);
    }

    /// <summary>However the square is cut into as many equal binary boxes as there are points, each box has one.</summary>
    private static void AssertIsNet(Vec2[] points, int doublings)
    {
        for (int across = 0; across <= doublings; across++)
        {
            int columns = 1 << across, rows = 1 << (doublings - across);
            int[] boxes = [.. points.Select(point => (int)(point.X * columns) * rows + (int)(point.Y * rows)).Order()];
            Assert.That(boxes, Is.EqualTo(Enumerable.Range(0, points.Length)), $"{columns} × {rows}");
        }
    }
}
