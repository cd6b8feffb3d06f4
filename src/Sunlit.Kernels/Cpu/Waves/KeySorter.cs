using System.Numerics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Cpu.Waves;

/// <summary>
/// Orders a pool's living paths by their keys. Paths with one key keep their order, which keeps sums the same for any wave.
/// </summary>
internal sealed class KeySorter(int materials, bool hasMixes)
{
    private readonly int[] _ends = new int[(materials + 1) * ShadingKey.PerMaterial];
    private readonly int[] _used = new int[(materials + 1) * ShadingKey.PerMaterial];
    private (int Key, int Path)[] _entries = [];
    private int[] _order = [];

    /// <summary>How many keys have paths.</summary>
    public int Runs { get; private set; }

    public ReadOnlySpan<int> Run(int run, out ShadingKey key)
    {
        int start = run == 0 ? 0 : _ends[_used[run - 1]];
        key = new ShadingKey(_used[run]);
        return _order.AsSpan(start, _ends[key.Number] - start);
    }

    public void Sort(CpuWave wave, ref PathPool pool)
    {
        foreach (int key in _used.AsSpan(0, Runs))
            _ends[key] = 0;
        if (_entries.Length < pool.Blocks * VectorLanes.Width)
            (_entries, _order) = (new (int, int)[2 * pool.Blocks * VectorLanes.Width], new int[2 * pool.Blocks * VectorLanes.Width]);

        int count = Count(wave, ref pool), total = 0;
        int[] ends = _ends, order = _order;
        Array.Sort(_used, 0, Runs);
        foreach (int key in _used.AsSpan(0, Runs))
            (ends[key], total) = (total, total + ends[key]);
        foreach ((int key, int path) in _entries.AsSpan(0, count))
            order[ends[key]++] = path;
    }

    private static ShadingKey Unmix(CpuWave wave, ShadingKey key, ref PathPool pool, int block, int lane)
    {
        if (key.IsMiss || !wave.At(wave.Data.Materials, key.Material).Has(Parts.Mix))
            return key;

        ref RayLanes<VectorLanes> rays = ref pool.Rays[block];
        ref PathState<VectorLanes> state = ref pool.States[block];
        (uint seed, uint index) = ((uint)state.Seed.Get(lane), (uint)state.Index.Get(lane));
        float time = VectorLanes.At(ref pool.Hits[block].Time, lane);
        return Sorting<CpuWave>.Unmix(
            wave, key, rays.Origin.Get(lane), rays.Direction.Get(lane), time, pool.Hits[block].Get(lane), seed, index);
    }

    private int Count(CpuWave wave, ref PathPool pool)
    {
        (int Key, int Path)[] entries = _entries;
        int[] ends = _ends;
        int count = 0;
        Runs = 0;
        for (int block = 0; block < pool.Blocks; block++)
        {
            ref HitLanes<VectorLanes> hits = ref pool.Hits[block];
            int first = VectorLanes.Bits(pool.States[block].Scatterings <= 0f);
            int white = VectorLanes.Bits(pool.States[block].Flags.Has(PathFlags.Whitens));
            for (int lanes = VectorLanes.Bits(hits.Limit >= 0f); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                ShadingKey key = Sorting<CpuWave>.KeyOf(
                    wave,
                    LaneIndex.Decode(VectorLanes.At(ref hits.Instance, lane)),
                    LaneIndex.Decode(VectorLanes.At(ref hits.Primitive, lane)),
                    ((first >> lane) & 1) != 0,
                    ((white >> lane) & 1) != 0);
                if (hasMixes)
                    key = Unmix(wave, key, ref pool, block, lane);
                if (ends[key.Number]++ == 0)
                    _used[Runs++] = key.Number;
                entries[count++] = (key.Number, block * VectorLanes.Width + lane);
            }
        }

        return count;
    }
}
