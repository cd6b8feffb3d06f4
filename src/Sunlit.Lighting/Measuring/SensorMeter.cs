using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;
using Sunlit.Scenes;
using Sunlit.Scenes.Sensors;

namespace Sunlit.Lighting.Measuring;

/// <summary>Adds up the irradiance at a scene's sensors.</summary>
internal sealed class SensorMeter
{
    private readonly List<PointSensor> _sensors = [];
    private readonly LightTally[] _tallies;

    public SensorMeter(Scene scene)
    {
        foreach (Sensor sensor in scene.Sensors)
            _sensors.AddRange(sensor.Points().Select(point => point with { Normal = point.Normal.NormalizedOr(Vec3.UnitZ) }));
        _tallies = new LightTally[_sensors.Count];
    }

    public IReadOnlyList<PointSensor> Sensors => _sensors;

    public int Count => _sensors.Count;

    public SensorReading[] Readings => [.. _sensors.Select((sensor, index) => new SensorReading(sensor, _tallies[index].Estimate))];

    public void Measure(Round round, CpuWorker worker, int first, int end)
    {
        var batch = new IrradianceBatch(round.Device);
        for (int sensor = first; sensor < end; sensor++)
        {
            Vec3 start = Start(_sensors[sensor], round.Scene.Data.Geometry.Lift, worker);
            uint seed = Sequence.Hash(round.Seed, 2 * (uint)sensor);
            for (int sample = 0; sample < round.Samples; sample++)
                batch.Add(start, _sensors[sensor].Normal, seed, sample);
        }
        batch.Trace();
        foreach (ref LightTally tally in _tallies.AsSpan(first..end))
        {
            for (int sample = 0; sample < round.Samples; sample++)
                tally.Add(batch.Next(), 1.0 / round.Samples);
            tally.EndRound();
        }
    }

    /// <summary>Rays start a little off their surface. A sensor on none is set back as far, to measure just where it is.</summary>
    private static Vec3 Start(PointSensor sensor, float usualLift, CpuWorker worker)
    {
        float lift = Locator.LiftAt(usualLift, sensor.Position, sensor.Normal, 0f);
        Span<bool> isOnSurface = [false];
        var down = new PathRay { Origin = sensor.Position + sensor.Normal * lift, Direction = -sensor.Normal, Reach = 2f * lift };
        worker.TraceShadows([down], isOnSurface);
        return isOnSurface[0] ? sensor.Position : sensor.Position - sensor.Normal * lift;
    }
}
