using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;
using Sunlit.Lighting.Measuring.Surfaces;
using Sunlit.Scenes;

namespace Sunlit.Lighting.Measuring;

/// <summary>Adds up the power that falls on each instance, and the part of it that the instance keeps.</summary>
/// <param name="samplers">For each instance; null for one that cannot be measured.</param>
internal sealed class InstanceMeter(IReadOnlyList<Instance> instances, IReadOnlyList<SurfaceSampler?> samplers)
{
    private readonly Tally[] _areas = new Tally[instances.Count];
    private readonly LightTally[] _received = new LightTally[instances.Count];
    private readonly LightTally[] _absorbed = new LightTally[instances.Count];

    public int Count => instances.Count;

    public InstanceReading[] Readings => ReadingsOf(instances, ReadingOf);

    /// <summary>One for each instance, and then the sum of each model's nodes, under the model's name.</summary>
    public static InstanceReading[] ReadingsOf(IReadOnlyList<Instance> all, Func<int, SurfaceReading?> readingOf) =>
    [
        .. all.Select((instance, index) => new InstanceReading(instance.Name, readingOf(index))),
        .. Enumerable.Range(0, all.Count).Where(index => all[index].Group.Length > 0).GroupBy(index => all[index].Group)
            .Select(model => new InstanceReading(model.Key, model.Select(readingOf).Aggregate(SurfaceReading.Sum))),
    ];

    public void Measure(Round round, CpuWorker worker, int first, int end)
    {
        var batch = new IrradianceBatch(round.Device);
        var spots = new List<Spot>[end - first];
        for (int instance = first; instance < end; instance++)
        {
            uint seed = Sequence.Hash(round.Seed, 2 * (uint)instance + 1);
            var placed = new Placement(round.Scene.LightSurfaceCount + instance, instances[instance].Motion.First);
            List<Spot> drawn = spots[instance - first] = samplers[instance]?.Draw(placed, seed, round.Samples, worker) ?? [];
            for (int index = 0; index < drawn.Count; index++)
                batch.Add(drawn[index].Position, drawn[index].Normal, seed, index);
            for (int index = 0; index < drawn.Count; index++)
                batch.Add(drawn[index].Position, -drawn[index].Normal, ~seed, index);
        }
        batch.Trace();
        for (int instance = first; instance < end; instance++)
        {
            Collect(instance, spots[instance - first], 1f, batch, worker);
            Collect(instance, spots[instance - first], -1f, batch, worker);
            _areas[instance].Add(spots[instance - first].Sum(spot => (double)spot.Area));
            _received[instance].EndRound();
            _absorbed[instance].EndRound();
        }
    }

    /// <summary>What the surface neither reflects nor lets through, of light that arrives along its normal.</summary>
    private static Rgb Absorptance(CpuDevice device, in Spot spot, float side)
    {
        Locator.Locate(device, spot.Position, spot.Normal * -side, 0f, spot.Hit, device.Data.OverrideShader, out SurfacePoint point);
        var ray = new PathRay { Origin = point.Above, Direction = point.Direction };
        Rgb scattered = Rgb.Black;
        for (int route = 0; route < 1 << device.At(device.Data.Shaders, point.Shader).MixDepth; route++)
        {
            float share = Shading.Unmix(device, point, route, out int leaf);
            ref readonly ShaderData shader = ref device.At(device.Data.Shaders, leaf);
            Shading.Describe(device, shader, point, seesLamps: false, out Surface surface);
            if (shader.Kind == ShaderKind.Plugin)
                device.DescribeByPlugin(shader.First, ray, point, ref surface);
            Rgb glossy = surface.Lobe == LobeKind.None ? Rgb.Black : surface.Specular;
            scattered += (surface.Diffuse + surface.Transmitted + glossy + surface.Mirror + surface.Refraction) * share;
        }
        return new Rgb(Scalar.Saturate(1f - scattered.R), Scalar.Saturate(1f - scattered.G), Scalar.Saturate(1f - scattered.B));
    }

    private void Collect(int instance, List<Spot> spots, float side, IrradianceBatch batch, CpuWorker worker)
    {
        foreach (Spot spot in spots)
        {
            Rgb irradiance = batch.Next();
            if (irradiance.IsBlack || (side < 0f && !samplers[instance]!.HasBack))
                continue;
            _received[instance].Add(irradiance, spot.Area);
            _absorbed[instance].Add(irradiance * Absorptance(worker.Device, spot, side), spot.Area);
        }
    }

    private SurfaceReading? ReadingOf(int index)
    {
        if (samplers[index] is not { } sampler)
            return null;
        double? known = sampler.Area(instances[index].Motion.First);
        (float area, float error) = known is null ? (_areas[index].Mean, _areas[index].Error) : ((float)known, 0f);
        return new SurfaceReading(area, error, _received[index].Estimate, _absorbed[index].Estimate);
    }
}
