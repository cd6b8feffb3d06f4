using Sunlit.Kernels.Classic.Caches;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Memory;
using Sunlit.Rendering.Classic.Gi;

namespace Sunlit.Rendering.Tests.Gi;

internal sealed class RecordTreeTests
{
    [Test]
    public void FindsEveryRecordThatServes([Values(0.01f, 0.1f, 0.8f)] float tolerance)
    {
        var random = new Random(1);
        IrradianceRecord Record(int index) => new(
            index < 20 ? Vec3.Zero : random.Point(2f), index % 2 == 0 ? Vec3.UnitZ : random.Direction(),
            Rgb.Grey(random.NextSingle()), tolerance / (0.02f * MathF.Pow(100f, random.NextSingle())));
        IrradianceRecord[] records = [.. Enumerable.Range(0, 2000).Select(Record)];
        using var tables = new TableStore();
        var scene = new SceneData { Gi = { Tolerance = tolerance, SmallestSpacing = 0.02f } };
        scene.Gi.RecordTree = tables.Add(new RecordTree(tolerance).Build(records));
        scene.Gi.Records = tables.Add(records);
        using var worker = new CpuWorker(scene, tables);
        int served = 0;
        foreach (IrradianceRecord near in records)
        {
            Vec3 position = near.Position + random.Point(0.1f), normal = (near.Normal + random.Point(tolerance)).Normalized();
            double[] weights =
                [.. records.Select(record => (double)record.WeightAt<SingleLane>(position, normal, tolerance, 0.02f).Value)];
            bool isServed = IrradianceCache.TryInterpolate(worker.Device, position, normal, out Rgb radiance);
            Assert.That(isServed, Is.EqualTo(weights.Sum() > 0));
            if (!isServed)
                continue;
            radiance.ShouldBe(weights.Zip(records, (weight, record) => weight * record.Radiance.R).Sum() / weights.Sum());
            served++;
        }

        Assert.That(served, Is.InRange(200, records.Length - 1));
    }
}
