using System.Numerics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Physical.Lobes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Surfaces;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Cpu.Metering;

/// <summary>
/// Follows paths that carry many bands, through the engine's own stages. A path's weight is its bands, of which the largest is 1, times a
/// level. The stages see only the level, as a grey; the colour that one makes of it is folded back into the bands before the next.
/// </summary>
internal abstract class BandPaths : IWaveStages, IDisposable
{
    /// <summary>The rest of the wave's results are for shadow rays.</summary>
    protected const int Size = PathWorker.WaveSize / 4;

    private readonly PathWorker _worker;
    private readonly Vector<float>[] _bands;
    private readonly float[] _levels = new float[Size];
    private readonly Hit[] _known = new Hit[Size];
    private PathLanes<VectorLanes> _block;
    private int _count;

    protected BandPaths(in PhysicalData data, TableStore store, IPathPlugins? plugins, SpectralTables tables, BandSums sums)
    {
        _worker = new PathWorker(data, store, plugins) { Stages = this };
        (Tables, Sums, Length) = (tables, sums, Basis.Length(tables.Bands));
        _bands = new Vector<float>[Size * Length];
    }

    protected SpectralTables Tables { get; }
    protected BandSums Sums { get; }

    /// <summary>Of one spectrum, in vectors.</summary>
    protected int Length { get; }

    protected CpuWave Wave => _worker.Wave;

    /// <summary>Follows the paths that are still waiting.</summary>
    public void Flush()
    {
        if (_count % VectorLanes.Width != 0)
            Wave.Continue(_block);
        _worker.Finish(_known.AsSpan(0, _count), coherent: false);
        EndWave(_count);
        _count = 0;
    }

    public abstract void Shade(ShadingKey key, ref Vertex<VectorLanes> vertex);

    public virtual void Cross(ShadingKey key, ref Vertex<VectorLanes> vertex)
    {
    }

    public virtual void EndStep()
    {
    }

    public void Dispose() => _worker.Dispose();

    protected static SetLanes Each(in VectorLanes mask) => new(VectorLanes.Bits(mask));

    /// <summary>What the lobes scatter of light from the viewer's way. A solid's tint does not touch what its face reflects.</summary>
    protected static RgbLanes<VectorLanes> Albedo(in PrincipledData material, ref Vertex<VectorLanes> vertex)
    {
        RgbLanes<VectorLanes> albedo = vertex.Lobes.Albedo;
        if (material.Has(Parts.Solid))
        {
            VectorLanes reflected = Fresnel<VectorLanes>.Exact(vertex.Lobes.Facets.View.Z, vertex.Lobes.Solid.Ratio, out _);
            VectorLanes share = vertex.Surface.Transmission * (1f - vertex.Surface.Metallic);
            albedo.Add(RgbLanes<VectorLanes>.Grey(1f) - vertex.Lobes.Solid.Tint, reflected * share);
        }
        return albedo;
    }

    protected Span<Vector<float>> BandsOf(int slot) => _bands.AsSpan(slot * Length, Length);

    protected ref float LevelOf(int slot) => ref _levels[slot];

    protected virtual void EndWave(int count)
    {
    }

    /// <summary>Gives the slot of a new path, whose bands and level are 1.</summary>
    /// <param name="hit">Where it stands, if its first ray is not to be traced.</param>
    protected int Start(Vec3 origin, Vec3 direction, Hit hit, uint seed, uint index)
    {
        if (_count == Size)
            Flush();
        int slot = _count++, lane = slot % VectorLanes.Width;
        if (lane == 0)
        {
            _block = default;
            (_block.Direction, _block.Limit, _block.State.Weight) = (Vec3.UnitZ, -1f, Rgb.White);
        }
        _block.Origin.Set(lane, origin);
        _block.Direction.Set(lane, direction);
        _block.State.Slot.Set(lane, slot);
        _block.State.Seed.Set(lane, (int)seed);
        _block.State.Index.Set(lane, (int)Scalar.ReverseBits(index));
        // A photon is no camera's ray, and so counts as having scattered.
        VectorLanes.At(ref _block.Limit, lane) = hit.IsMiss ? Scalar.Unlimited : -1f;
        VectorLanes.At(ref _block.State.Scatterings, lane) = hit.IsMiss ? 1f : 0f;
        if (lane == VectorLanes.Width - 1)
            Wave.Continue(_block);
        (_known[slot], _levels[slot]) = (hit, 1f);
        BandsOf(slot).Fill(Vector<float>.One);
        return slot;
    }

    /// <summary>Finds the surface, and gives what the solid that the ray crossed has let through, which is not yet in the bands.</summary>
    protected RgbLanes<VectorLanes> Arrive(ShadingKey key, in PrincipledData material, ref Vertex<VectorLanes> vertex)
    {
        vertex.Site.Hit.Path.State.Weight = Rgb.White;
        SiteLocator<CpuWave, VectorLanes>.Locate(Wave, key.Form, material.Parts, ref vertex.Site);
        Shading<CpuWave, VectorLanes>.Arrive(Wave, key, material, ref vertex);
        return vertex.Site.Hit.Path.State.Weight;
    }

    protected void BuildLobes(in PrincipledData material, ref Vertex<VectorLanes> vertex)
    {
        MaterialReader<CpuWave, VectorLanes>.Read(Wave, material, ref vertex.Site, ref vertex.Surface);
        Layering<CpuWave, VectorLanes>.Build(Wave, material, vertex.Surface, out vertex.Lobes);
        vertex.Receiver.Position = vertex.Site.Position;
        vertex.Receiver.Normal = material.Has(Parts.Transmission) ? default : vertex.Lobes.Frame.W;
    }

    protected static Bounce<VectorLanes> Sample(ref Vertex<VectorLanes> vertex)
    {
        ref PathState<VectorLanes> state = ref vertex.Site.Hit.Path.State;
        SequenceLanes<VectorLanes>.Point(state.Seed, Draw.Choice, state.Index, out vertex.Choices);
        SequenceLanes<VectorLanes>.Point(state.Seed, Draw.Scattering, state.Index, out SquareLanes<VectorLanes> random);
        vertex.Lobes.Sample(random, vertex.Choices.X, out Bounce<VectorLanes> bounce);
        return bounce;
    }

    /// <summary>Sends the paths on, and weighs their bands.</summary>
    protected void Leave(ShadingKey key, Basis basis, in Bounce<VectorLanes> bounce, ref Vertex<VectorLanes> vertex)
    {
        ref PathLanes<VectorLanes> path = ref vertex.Site.Hit.Path;
        VectorLanes alive = vertex.Site.Hit.Alive, levels = 0f;
        foreach (int lane in Each(alive))
            VectorLanes.At(ref levels, lane) = _levels[path.State.Slot.Get(lane)];
        path.State.Weight = RgbLanes<VectorLanes>.Grey(levels);
        var later = new ShadingKey(key.Material, key.Form, isFirst: false);
        Departure<CpuWave, VectorLanes>.Leave(Wave, later, path.State.Scatterings <= Wave.Data.Bounces, bounce, ref vertex);
        foreach (int lane in Each(alive & vertex.Site.Hit.Alive))
        {
            int slot = path.State.Slot.Get(lane);
            _levels[slot] = 1f;
            Fold(slot, basis, path.State.Weight.Get(lane));
        }
    }

    protected void Fold(int slot, Basis basis, Rgb color)
    {
        if (color == Rgb.White && basis == Tables.Smooth)
            return;
        Span<Vector<float>> bands = BandsOf(slot);
        Vector<float> most = default;
        for (int place = 0; place < bands.Length; place++)
            most = Vector.Max(most, bands[place] *= basis.Mix(place, color));
        float largest = 1e-30f;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            largest = Scalar.Max(largest, most[lane]);
        foreach (ref Vector<float> part in bands)
            part *= 1f / largest;
        _levels[slot] *= largest;
    }

    /// <summary>The lanes of a mask.</summary>
    protected struct SetLanes(int bits)
    {
        public int Current { get; private set; }

        public readonly SetLanes GetEnumerator() => this;

        public bool MoveNext()
        {
            Current = BitOperations.TrailingZeroCount(bits);
            bool hasOne = bits != 0;
            bits &= bits - 1;
            return hasOne;
        }
    }
}
