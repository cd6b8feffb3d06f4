using System.Numerics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Physical.Lights;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Cpu.Metering;

/// <summary>Finds the light at sensors and on surfaces by paths that start there.</summary>
internal sealed class Gathering : BandPaths
{
    /// <summary>The sky, an emitter and a distant light each get a shadow ray, since each has bands of its own.</summary>
    private const int Shadows = 3;

    private const uint DistantDraw = 11;

    private readonly Origin[] _starts = new Origin[Size];
    private readonly Vector<float>[] _found, _offered;
    private readonly List<(int Shadow, bool IsDirect, Rgb Albedo)> _waiting = [];
    private readonly Basis[] _lights = new Basis[VectorLanes.Width];
    private readonly float[] _distantEnds;
    private readonly Vertex<VectorLanes>[] _scratch = new Vertex<VectorLanes>[1];

    public Gathering(in PhysicalData data, TableStore store, IPathPlugins? plugins, SpectralTables tables, BandSums sums)
        : base(data, store, plugins, tables, sums)
    {
        (_found, _offered) = (new Vector<float>[Size * Length], new Vector<float>[Shadows * Size * Length]);
        DistantData[] distants = store.Read(data.Distants).ToArray();
        float mean = distants.Length == 0 ? 0f : distants.Average(light => Math.Abs(light.Irradiance.Mean)) + 1e-20f, sum = 0f;
        // A beam lights only some places, and a user's light does not say how strong it is, so none is left with too few samples.
        _distantEnds = Array.ConvertAll(distants, light => sum += Math.Abs(light.Irradiance.Mean) + 0.25f * mean);
    }

    /// <param name="hit">On a surface, or on a sensor.</param>
    /// <param name="weight">Multiplies the irradiance that the path finds.</param>
    public void Add(int target, Vec3 position, Vec3 normal, Hit hit, uint seed, uint index, float weight)
    {
        int slot = Start(position, -normal, hit, seed, index);
        _starts[slot] = new Origin { Target = target, Weight = Scalar.Pi * weight, Passed = Rgb.White };
        _found.AsSpan(slot * Length, Length).Clear();
    }

    public override void Shade(ShadingKey key, ref Vertex<VectorLanes> vertex)
    {
        ref PathLanes<VectorLanes> path = ref vertex.Site.Hit.Path;
        if (key.IsMiss)
        {
            Escape<CpuWave, VectorLanes>.Radiance(Wave, isFirst: false, path, out RgbLanes<VectorLanes> sky);
            foreach (int lane in Each(vertex.Site.Hit.Alive))
                Find(path.State.Slot.Get(lane), Tables.Sky, sky.Get(lane));
            return;
        }
        ref readonly PrincipledData material = ref Wave.At(Wave.Data.Materials, key.Material);
        if (key.IsFirst)
        {
            Begin(key, material, ref vertex);
            return;
        }

        RgbLanes<VectorLanes> passed = Arrive(key, material, ref vertex);
        foreach (int lane in Each(vertex.Site.Hit.Alive))
        {
            ref Origin start = ref _starts[path.State.Slot.Get(lane)];
            if (start.FacesItsInside)
                (start.Passed, start.FacesItsInside) = (passed.Get(lane), false);
            else
                Fold(path.State.Slot.Get(lane), Tables.Smooth, passed.Get(lane));
        }
        if (material.Has(Parts.Emission | Parts.Unlit))
            Emit(key, material, ref vertex);
        Bounce<VectorLanes> bounce = default;
        if (material.Has(Parts.Scattering) && VectorLanes.Any(vertex.Meets))
        {
            BuildLobes(material, ref vertex);
            vertex.Lobes.SharpShare(out VectorLanes sharp);
            Connect(key, vertex.Meets & (path.State.Scatterings <= Wave.Data.Bounces) & (sharp < 0.99999f), ref vertex);
            bounce = Sample(ref vertex);
        }
        Leave(key, Tables.Materials[key.Material], bounce, ref vertex);
    }

    public override void Cross(ShadingKey key, ref Vertex<VectorLanes> vertex)
    {
        ref PathState<VectorLanes> state = ref vertex.Site.Hit.Path.State;
        VectorLanes alive = vertex.Site.Hit.Alive;
        state.Weight = Rgb.White;
        Transmittance<CpuWave, VectorLanes>.Cross(Wave, key, ref vertex);
        foreach (int lane in Each(key.IsMiss ? default : alive))
            Tables.Materials[key.Material].Multiply(Offered(state.Slot.Get(lane)), state.Weight.Get(lane));
    }

    public override void EndStep()
    {
        foreach ((int shadow, bool isDirect, Rgb albedo) in _waiting)
        {
            if (Take(shadow).IsBlack)
                continue;
            int slot = shadow % Size;
            Span<Vector<float>> light = Offered(shadow), found = _found.AsSpan(slot * Length, Length);
            if (isDirect)
                Sums.Add(_starts[slot].Target, light, _starts[slot].Weight, _starts[slot].Surface, albedo, Tables.Smooth, Rgb.White);
            for (int place = 0; !isDirect && place < found.Length; place++)
                found[place] += light[place];
        }
        _waiting.Clear();
    }

    protected override void EndWave(int count)
    {
        for (int slot = 0; slot < count; slot++)
        {
            ref Origin start = ref _starts[slot];
            Sums.Add(
                start.Target, _found.AsSpan(slot * Length, Length), start.Weight, start.Surface, start.Albedo, Tables.Smooth, start.Passed);
        }
    }

    private Span<Vector<float>> Offered(int shadow) => _offered.AsSpan((shadow - Size) * Length, Length);

    /// <summary>What a stage has deposited for a slot since it was last asked.</summary>
    private Rgb Take(int slot)
    {
        ref PathResult result = ref Wave.Result(slot);
        Rgb light = result.Direct + result.Indirect;
        result.Direct = result.Indirect = Rgb.Black;
        return light;
    }

    private void Find(int slot, Basis source, Rgb light)
    {
        if (!(light.Mean > 0f && light.Mean < Scalar.Unlimited))
            return;
        Span<Vector<float>> bands = BandsOf(slot), found = _found.AsSpan(slot * Length, Length);
        light *= LevelOf(slot);
        for (int place = 0; place < found.Length; place++)
            found[place] += bands[place] * source.Mix(place, light);
    }

    private void Emit(ShadingKey key, in PrincipledData material, ref Vertex<VectorLanes> vertex)
    {
        ref Arrivals<VectorLanes> hits = ref vertex.Site.Hit;
        hits.Path.State.Weight = Rgb.White;
        foreach (int lane in Each(vertex.Meets))
            Take(hits.Path.State.Slot.Get(lane));
        Shading<CpuWave, VectorLanes>.Emit(Wave, material, ref vertex);
        foreach (int lane in Each(vertex.Meets))
        {
            int slot = hits.Path.State.Slot.Get(lane);
            Find(slot, Tables.GlowOf(hits.HitOf(lane).Instance, key.Material), Take(slot));
        }
    }

    /// <summary>The target is taken as white and flat, to gather by the cosine. Its true material only says what it keeps.</summary>
    private void Begin(ShadingKey key, in PrincipledData material, ref Vertex<VectorLanes> vertex)
    {
        ref Site<VectorLanes> site = ref vertex.Site;
        ref PathState<VectorLanes> state = ref site.Hit.Path.State;
        bool isSensor = key.Form == SurfaceForm.Sensor;
        SiteLocator<CpuWave, VectorLanes>.Locate(Wave, key.Form, material.Parts, ref site);
        if (isSensor)
            site.Lift = VectorLanes.Max(site.Lift, 0.02f * Wave.Data.Geometry.Lift);
        (vertex.Passes, vertex.Meets, vertex.Beyond, site.Bulge) = (default, site.Hit.Alive, state.Media, 0f);
        if (material.Has(Parts.Solid))
            Boundary<CpuWave, VectorLanes>.Meet(Wave, material with { Parts = Parts.Solid }, ref vertex);
        VectorLanes coverage = 1f;
        if (material.Has(Parts.CutOut))
            MaterialReader<CpuWave, VectorLanes>.Coverage(Wave, material, ref site, out coverage);
        foreach (int lane in Each(site.Hit.Alive))
        {
            ref Origin start = ref _starts[state.Slot.Get(lane)];
            start.Weight *= VectorLanes.At(ref coverage, lane);
            start.Surface = isSensor ? null : Tables.Materials[key.Material];
            start.FacesItsInside = material.Has(Parts.Solid) && VectorLanes.At(ref site.Facing, lane) < 0f;
        }

        _scratch[0] = vertex;
        vertex.Receiver = new() { Position = site.Position, Normal = site.Geometric.FlipSign(site.Facing) };
        (vertex.Lobes.Parts, vertex.Lobes.Diffuse.Color, vertex.Lobes.Diffuse.Share) = (Parts.Diffuse, Rgb.White, 1f);
        FrameLanes<VectorLanes>.About(vertex.Receiver.Normal, out vertex.Lobes.Frame);
        Connect(key, vertex.Meets, ref vertex);
        Bounce<VectorLanes> bounce = Sample(ref vertex);
        RgbLanes<VectorLanes> albedo = AlbedoTowards(key, bounce.Direction);
        foreach (int lane in Each(site.Hit.Alive))
            _starts[state.Slot.Get(lane)].Albedo = albedo.Get(lane);
        Leave(key, Tables.Smooth, bounce, ref vertex);
    }

    /// <summary>Of the targets that <see cref="Begin"/> is working on, for light that comes from a direction.</summary>
    private RgbLanes<VectorLanes> AlbedoTowards(ShadingKey key, in Vec3Lanes<VectorLanes> direction)
    {
        ref readonly PrincipledData material = ref Wave.At(Wave.Data.Materials, key.Material);
        if (key.Form == SurfaceForm.Sensor || !material.Has(Parts.Scattering))
            return default;
        _scratch[0].Site.Hit.Path.Direction = direction * -1f;
        BuildLobes(material, ref _scratch[0]);
        return Albedo(material, ref _scratch[0]);
    }

    private void Connect(ShadingKey key, in VectorLanes lit, ref Vertex<VectorLanes> vertex)
    {
        if (!VectorLanes.Any(lit))
            return;
        ref readonly PhysicalData data = ref Wave.Data;
        ref PathState<VectorLanes> state = ref vertex.Site.Hit.Path.State;
        SequenceLanes<VectorLanes>.Point(state.Seed, Draw.Light, state.Index, out SquareLanes<VectorLanes> random);
        if (data.Sky.Winners.Length > 0)
        {
            SkyLighting<CpuWave, VectorLanes>.Classify(vertex.Receiver.Normal, out WordLanes<VectorLanes> kind);
            SkyLighting<CpuWave, VectorLanes>.Sample(Wave, kind, random, out LightSample<VectorLanes> sky);
            Array.Fill(_lights, Tables.Sky);
            Send(1, key, lit, sky, ref vertex);
        }
        if (data.Emitters.Records.Length > 0)
            Send(2, key, lit, SampleEmitter(lit, random, vertex.Receiver), ref vertex);
        if (data.Distants.Length > 0)
            Send(3, key, lit, SampleDistant(lit, random, ref vertex), ref vertex);
    }

    private LightSample<VectorLanes> SampleEmitter(
        in VectorLanes lit, in SquareLanes<VectorLanes> random, in Receiver<VectorLanes> receiver)
    {
        EmitterLighting<CpuWave, VectorLanes>.Sample(Wave, receiver, random, out LightSample<VectorLanes> sample, out var emitters);
        foreach (int lane in Each(lit))
        {
            int emitter = emitters.Get(lane);
            EmitterSource source = Wave.At(Wave.Data.Emitters.Sources, emitter);
            _lights[lane] = emitter < Tables.Points.Length ? Tables.Points[emitter] : Tables.GlowOf(source.Instance, source.Material);
            if (emitter < Tables.Points.Length && Tables.Beams[emitter] is { } beam)
                sample.Value.Set(lane, sample.Value.Get(lane) * beam(-sample.Direction.Get(lane)));
        }
        return sample;
    }

    private LightSample<VectorLanes> SampleDistant(in VectorLanes lit, SquareLanes<VectorLanes> random, ref Vertex<VectorLanes> vertex)
    {
        ref PathState<VectorLanes> state = ref vertex.Site.Hit.Path.State;
        SequenceLanes<VectorLanes>.Point(state.Seed, DistantDraw, state.Index, out SquareLanes<VectorLanes> choice);
        LightSample<VectorLanes> all = new() { Direction = Vec3.UnitZ, Density = Scalar.Unlimited }, one = default;
        int sampled = -1;
        foreach (int lane in Each(lit))
        {
            int number = Array.BinarySearch(_distantEnds, VectorLanes.At(ref choice.X, lane) * _distantEnds[^1]);
            number = Math.Min(number < 0 ? ~number : number, _distantEnds.Length - 1);
            ref readonly DistantData light = ref Wave.At(Wave.Data.Distants, number);
            if (number != sampled)
            {
                DistantLighting<VectorLanes>.Sample(light, vertex.Site.Position, random, out one);
                if (light.Plugin != 0)
                    Connection<CpuWave, VectorLanes>.AskPlugin(Wave, light.Plugin - 1, vertex.Site.Position, random, ref one);
            }
            float chance = (_distantEnds[number] - (number > 0 ? _distantEnds[number - 1] : 0f)) / _distantEnds[^1];
            (sampled, _lights[lane]) = (number, Tables.Distants[number]);
            all.Direction.Set(lane, one.Direction.Get(lane));
            all.Value.Set(lane, one.Value.Get(lane) / chance);
            VectorLanes.At(ref all.Distance, lane) = VectorLanes.At(ref one.Distance, lane);
        }
        return all;
    }

    /// <summary>A shadow ray only says whether it got through. What it would bring waits here.</summary>
    private void Send(int kind, ShadingKey key, in VectorLanes lit, LightSample<VectorLanes> sample, ref Vertex<VectorLanes> vertex)
    {
        vertex.Lobes.Evaluate(sample.Direction, out Response<VectorLanes> response);
        RgbLanes<VectorLanes> light = sample.Value * Balance<VectorLanes>.OfLight(Wave.Data.Options, response.Density, sample.Density);
        VectorLanes product = light.Sum() * response.Value.Sum();
        VectorLanes sends = lit & (product > 0f) & (product < Scalar.Unlimited) & (sample.Distance > 0f);
        if (!VectorLanes.Any(sends))
            return;

        PathLanes<VectorLanes> shadow = vertex.Site.Hit.Path;
        VectorLanes through = vertex.Through(sample.Direction);
        RgbLanes<VectorLanes> passed = Rgb.White, albedo = key.IsFirst ? AlbedoTowards(key, sample.Direction) : default;
        if (Wave.Data.Has(PathOptions.Absorbs))
        {
            var media = WordLanes<VectorLanes>.Select(through, vertex.Beyond, shadow.State.Media);
            Media<CpuWave, VectorLanes>.Absorb(Wave, media, sample.Distance, ref passed);
        }
        Basis surface = key.IsFirst ? Tables.Smooth : Tables.Materials[key.Material];
        foreach (int lane in Each(sends))
        {
            int slot = shadow.State.Slot.Get(lane), own = slot + kind * Size;
            Span<Vector<float>> bands = BandsOf(slot), offered = Offered(own);
            (Rgb scattered, Rgb given, Basis source) = (response.Value.Get(lane), light.Get(lane) * LevelOf(slot), _lights[lane]);
            for (int place = 0; place < offered.Length; place++)
                offered[place] = bands[place] * surface.Mix(place, scattered) * source.Mix(place, given);
            if (passed.Get(lane) != Rgb.White)
                Tables.Smooth.Multiply(offered, passed.Get(lane));
            Take(own);
            _waiting.Add((own, key.IsFirst, albedo.Get(lane)));
            shadow.State.Slot.Set(lane, own);
        }

        (shadow.State.Weight, shadow.State.Scatterings, shadow.State.Flags) = (Rgb.White, 1f, 0u);
        shadow.State.Seed = SequenceLanes<VectorLanes>.Hash(shadow.State.Seed, Draw.Shadow + (uint)kind);
        shadow.Direction = Vec3Lanes<VectorLanes>.Select(sends, sample.Direction, Vec3.UnitZ);
        shadow.Limit = sample.Distance;
        vertex.Site.Leave(shadow.Direction, through, out shadow.Origin);
        Connection<CpuWave, VectorLanes>.Aim(vertex.Site.Position, sends, ref shadow);
        Wave.Connect(shadow);
    }

    private struct Origin
    {
        public int Target;
        public float Weight;
        public Basis? Surface;

        /// <summary>For light from the way that the path left.</summary>
        public Rgb Albedo;

        /// <summary>The path's first ray crosses the target's own inside, which lets <see cref="Passed"/> through.</summary>
        public bool FacesItsInside;

        public Rgb Passed;
    }
}
