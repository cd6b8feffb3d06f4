using Sunlit.Rendering.Buckets;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Tests.Buckets;

internal sealed class BucketOrderTests
{
    [Test]
    public void EveryBucketComesOnce([Values] BucketOrder order)
    {
        foreach ((int columns, int rows) in new[] { (1, 1), (1, 9), (9, 1), (2, 2), (7, 4), (4, 7), (16, 16), (90, 61) })
        {
            int[] numbers = BucketOrders.Of(order, reversed: false, columns, rows);
            Assert.That(numbers.Order().SequenceEqual(Enumerable.Range(0, columns * rows)), $"{columns} × {rows}");
            Assert.That(BucketOrders.Of(order, reversed: true, columns, rows).SequenceEqual(Enumerable.Reverse(numbers)));
        }
    }

    [TestCase(BucketOrder.Row, 3, "0 1 2 5 4 3 6 7 8")]
    [TestCase(BucketOrder.Column, 3, "0 3 6 7 4 1 2 5 8")]
    [TestCase(BucketOrder.Diagonal, 3, "0 1 3 2 4 6 5 7 8")]
    [TestCase(BucketOrder.Spiral, 3, "4 5 8 7 6 3 0 1 2")]
    [TestCase(BucketOrder.Hilbert, 4, "0 1 5 4 8 12 13 9 10 14 15 11 7 6 2 3")]
    public void ThePathIsAsNamed(BucketOrder order, int side, string path) =>
        Assert.That(string.Join(' ', BucketOrders.Of(order, reversed: false, side, side)), Is.EqualTo(path));

    [Test]
    public void AShuffleSeldomStepsToANeighbour()
    {
        int[] numbers = BucketOrders.Of(BucketOrder.Random, reversed: false, 20, 20);
        Assert.That(numbers.Zip(numbers.Skip(1)).Count(pair => Math.Abs(pair.First - pair.Second) is 1 or 20), Is.LessThan(20));
    }
}
