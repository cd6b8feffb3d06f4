using CsCheck;
using Sunlit.Gpu.Classic;

namespace Sunlit.Gpu.Tests.Running;

/// <summary>The times here are made up: nothing is measured.</summary>
internal sealed class LaunchTests
{
    private const int Smallest = 4096;
    private const int Batch = 1 << 19;

    [Test]
    public void EverySampleOfABatchIsTakenOnce() => Gen.Int[1, 100_000].Sample(
        samples =>
        {
            var launch = new Launch { Samples = samples };
            launch.Stride = Launch.StrideFor(launch.Runs);
            IEnumerable<int> taken = Enumerable.Range(0, launch.Runs * Launch.RunLength).Select(place => launch.SampleAt(place));
            return taken.Where(sample => sample < samples).Order().SequenceEqual(Enumerable.Range(0, samples));
        },
        seed: "0000000000a1",
        iter: 30);

    [TestCase(1e5)]
    [TestCase(2e6)]
    public void LaunchesSettleAtTheAim(double samplesASecond)
    {
        var pacer = new LaunchPacer(Smallest, Batch);
        Assert.That(RunBatch(pacer, samplesASecond).Max(), Is.EqualTo(LaunchPacer.Aim.TotalSeconds).Within(1).Percent);
    }

    [Test]
    public void AFastDeviceNeedsFewLaunches()
    {
        var pacer = new LaunchPacer(Smallest, Batch);
        RunBatch(pacer, 1e8);
        Assert.That(RunBatch(pacer, 1e8), Has.Count.LessThanOrEqualTo(3));
    }

    [Test]
    public void ABatchThatIsAHundredTimesSlowerStaysInsideTheWatchdog()
    {
        var pacer = new LaunchPacer(Smallest, Batch);
        RunBatch(pacer, 2e6);
        Assert.That(RunBatch(pacer, 2e4).Max(), Is.LessThan(2));
    }

    /// <summary>Gives the seconds of each launch.</summary>
    private static List<double> RunBatch(LaunchPacer pacer, double samplesASecond)
    {
        List<double> times = [];
        pacer.StartBatch();
        for (int left = Batch; left > 0;)
        {
            int samples = Math.Min(left, pacer.Size);
            times.Add(samples / samplesASecond);
            pacer.Record(samples, TimeSpan.FromSeconds(times[^1]));
            left -= samples;
        }

        return times;
    }
}
