using Sunlit.Kernels.Cpu.Metering;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Lighting.Measuring.Spectra;
using Sunlit.Lighting.Measuring.Surfaces;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Rendering.Threading;
using Sunlit.Scenes;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Sensors;

namespace Sunlit.Lighting.Measuring;

/// <summary>Measures with the physical engine, in all bands at once. Each round is one thread's work.</summary>
internal sealed class PhysicalMeter
{
    // The quantities are the three channels, these, and then the bands.
    private const int Total = BandGrid.Colors, Red = Total + 1, FarRed = Total + 2, FirstBand = Total + 3;

    private readonly CompiledScene _compiled;
    private readonly PhysicalScene _engine;
    private readonly SpectralTables _tables;
    private readonly SpectralRequest? _request;
    private readonly PhotonAiming _photons;
    private readonly SensorDiscs _discs;
    private readonly IReadOnlyList<PointSensor> _sensors;
    private readonly IReadOnlyList<Instance> _instances;
    private readonly IReadOnlyList<SurfaceSampler?> _samplers;
    private readonly (int Band, double Weight)[][] _quantities;
    private readonly Tally[] _light, _areas;

    public PhysicalMeter(
        SpectralScene scene, CompiledScene compiled, IReadOnlyList<PointSensor> sensors, SurfaceSampler?[] samplers,
            SpectralRequest? request)
    {
        (_compiled, _sensors, _instances, _samplers, _request) = (compiled, sensors, scene.Scene.Instances, samplers, request);
        _engine = ((PhysicalScene)compiled.OtherEngine!).With(PathOptions.PanesHaveTwoFaces);
        _tables = scene.Tables(_engine, compiled.Instances);
        _photons = new PhotonAiming(scene, _engine, compiled.Summary.Bounds, sensors);
        _discs = new SensorDiscs(_photons.IsNeeded ? [.. sensors.Select(_photons.DiscOf)] : []);
        _quantities = [[(0, 1)], [(1, 1)], [(2, 1)], .. request is null ? [] : Quantities(scene.Grid, request)];
        (_light, _areas) = (new Tally[checked(2 * Targets * _quantities.Length)], new Tally[_instances.Count]);
    }

    private int Targets => _sensors.Count + _instances.Count;

    /// <param name="samples">For each sensor and each side of each instance, in each round.</param>
    /// <param name="photons">In each round.</param>
    public Measurement Measure(int rounds, int samples, int photons, Workers workers, Action<double> progress)
    {
        long bytesOfRound = 16L * Targets * _tables.Bands + 1;
        int together = (int)Math.Clamp(Limits.Memory / 4 / bytesOfRound, 1, Math.Min(workers.Count, rounds));
        BandSums[] sums = [.. Enumerable.Range(0, together).Select(_ => new BandSums(Targets, _tables.Bands))];
        double[][] areas = [.. sums.Select(_ => new double[_instances.Count])];
        using var cpu = new CpuScene(_compiled);
        for (int first = 0; first < rounds; first += together)
        {
            progress((double)first / rounds);
            int count = Math.Min(together, rounds - first);
            workers.For(count, own =>
            {
                uint seed = Sequence.Hash((uint)_compiled.Source.Options.Seed, (uint)(first + own));
                sums[own].Clear();
                Gather(cpu, seed, samples, sums[own], areas[own], workers.Cancellation);
                if (!_photons.IsNeeded)
                    return;
                int firstTarget = _sensors.Count - _compiled.LightSurfaceCount;
                using var caustics = new Caustics(_engine.Data, _engine.Tables, _engine.Plugins, _tables, sums[own], _discs, firstTarget);
                _photons.Shoot(caustics, photons, seed, workers.Cancellation);
            });
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int own = 0; own < count; own++)
                Count(sums[own], areas[own]);
        }
        SensorReading[] atSensors = [.. _sensors.Select((sensor, target) => new SensorReading(sensor, EstimateOf(2 * target)))];
        return new Measurement(atSensors, InstanceMeter.ReadingsOf(_instances, ReadingOf), samples * rounds) { Spectral = _request };
    }

    private static IEnumerable<(int, double)[]> Quantities(BandGrid grid, SpectralRequest request)
    {
        static double Photons(double at) => SpectralCurve.PhotonsInJoule * at;
        double Counted(double at) => SpectralCurve.Weight(request.Unit, at);
        yield return grid.Quantity(SpectralCurve.Shortest, SpectralCurve.Longest, Counted);
        yield return grid.Quantity(BandGrid.Red.From, BandGrid.Red.To, Photons);
        yield return grid.Quantity(BandGrid.FarRed.From, BandGrid.FarRed.To, Photons);
        // A band has its photons, though plants may not use them.
        for (int band = 0; band < request.BandCount; band++)
            yield return grid.Quantity(request.Edges[band], request.Edges[band + 1], request.Unit == LightUnit.Ppfd ? Photons : Counted);
    }

    private void Gather(CpuScene cpu, uint roundSeed, int samples, BandSums sums, double[] areas, CancellationToken cancellation)
    {
        using CpuScene.Lease lease = cpu.Borrow();
        using var paths = new Gathering(_engine.Data, _engine.Tables, _engine.Plugins, _tables, sums);
        var onSensor = new Hit(0f, 0f, 0f, Site<Kernels.Lanes.SingleLane>.Sensor, 0);
        for (int target = 0; target < _sensors.Count; target++)
        {
            uint seed = Sequence.Hash(roundSeed, 2 * (uint)target);
            for (uint sample = 0; sample < samples && !cancellation.IsCancellationRequested; sample++)
                paths.Add(target, _sensors[target].Position, _sensors[target].Normal, onSensor, seed, sample, 1f / samples);
        }
        for (int instance = 0; instance < _instances.Count && !cancellation.IsCancellationRequested; instance++)
        {
            uint seed = Sequence.Hash(roundSeed, 2 * (uint)instance + 1);
            var placed = new Placement(_compiled.LightSurfaceCount + instance, _instances[instance].Motion.First);
            List<Spot> spots = _samplers[instance]?.Draw(placed, seed, samples, lease.Worker) ?? [];
            areas[instance] = spots.Sum(spot => (double)spot.Area);
            for (int side = 0; side < (_samplers[instance]?.HasBack == true ? 2 : 1); side++)
            {
                for (int index = 0; index < spots.Count; index++)
                {
                    (Vec3 position, Vec3 normal, float area, Hit hit) = spots[index];
                    paths.Add(_sensors.Count + instance, position, side == 0 ? normal : -normal, hit, seed + (uint)side, (uint)index, area);
                }
            }
        }
        paths.Flush();
    }

    private void Count(BandSums sums, double[] areas)
    {
        for (int row = 0, next = 0; row < 2 * Targets; row++)
        {
            ReadOnlySpan<double> bands = sums.Of(row / 2, absorbed: row % 2 == 1);
            foreach ((int Band, double Weight)[] quantity in _quantities)
            {
                double sum = 0;
                foreach ((int band, double weight) in quantity)
                    sum += weight * bands[band];
                _light[next++].Add(sum);
            }
        }
        for (int instance = 0; instance < areas.Length; instance++)
            _areas[instance].Add(areas[instance]);
    }

    /// <param name="row">Twice the target for what it receives, and the next for what it absorbs.</param>
    private Estimate EstimateOf(int row)
    {
        Amount[] all = Array.ConvertAll(_light[(row * _quantities.Length)..((row + 1) * _quantities.Length)], tally =>
            new Amount(tally.Mean, tally.Error));
        return new Estimate(new Rgb(all[0].Value, all[1].Value, all[2].Value), new Rgb(all[0].Error, all[1].Error, all[2].Error))
        {
            Spectral = _request is null ? null : new SpectralReading(all[Total], all[FirstBand..], all[Red].Value, all[FarRed].Value),
        };
    }

    private SurfaceReading? ReadingOf(int instance)
    {
        if (_samplers[instance] is not { } sampler)
            return null;
        double? known = sampler.Area(_instances[instance].Motion.First);
        int row = 2 * (_sensors.Count + instance);
        return new((float?)known
            ?? _areas[instance].Mean, known is null ? _areas[instance].Error : 0f, EstimateOf(row), EstimateOf(row + 1));
    }
}
