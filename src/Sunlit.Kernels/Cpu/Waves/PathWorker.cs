using System.Runtime.InteropServices;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu.Waves;

/// <summary>Stands in for the stages of a picture.</summary>
internal interface IWaveStages
{
    void Shade(ShadingKey key, ref Vertex<VectorLanes> vertex);

    /// <summary>For shadow rays that may cross panes.</summary>
    void Cross(ShadingKey key, ref Vertex<VectorLanes> vertex);

    /// <summary>Comes once the shadow rays of a step have delivered their light.</summary>
    void EndStep();
}

/// <summary>Takes a wave of paths through the stages on one thread, until the last has ended.</summary>
internal sealed unsafe class PathWorker : IDisposable
{
    /// <summary>Enough paths to fill the lanes of many materials, and few enough to stay in a core's own cache.</summary>
    public const int WaveSize = 2048;

    private readonly WaveMemory* _memory;
    private readonly StreamTracer _tracer;
    private readonly KeySorter _sorter;

    public PathWorker(in PhysicalData data, TableStore tables, IPathPlugins? plugins)
    {
        _memory = (WaveMemory*)NativeMemory.AlignedAlloc((nuint)sizeof(WaveMemory), 64);
        *_memory = default;
        _memory->Data = data;
        _memory->Tables = (nint*)NativeMemory.Alloc((nuint)tables.Count, (nuint)sizeof(nint));
        tables.Addresses.CopyTo(new Span<nint>(_memory->Tables, tables.Count));
        _memory->Results.Reserve(WaveSize);
        _memory->Plugins = GCHandle.Alloc(plugins);
        _tracer = new StreamTracer(data.Geometry, _memory->Tables);
        bool hasMixes = false;
        foreach (ref readonly PrincipledData material in tables.Read(data.Materials))
            hasMixes |= material.Has(Parts.Mix);
        _sorter = new KeySorter(data.Materials.Length, hasMixes);
    }

    /// <summary>Paths are started by <see cref="IWave{TLane}.Continue"/> on this, with slots under <see cref="WaveSize"/>.</summary>
    public CpuWave Wave => new(_memory);

    public IWaveStages? Stages { get; init; }

    public RayCounts Rays => _tracer.Rays;

    /// <summary>Follows the paths that were started.</summary>
    /// <param name="known">By slot, first hits that are given rather than traced; a miss stands for one that is not. It
    /// may be empty.</param>
    public void Finish(ReadOnlySpan<Hit> known, bool coherent)
    {
        for (bool isFirst = true; _memory->Next.Blocks > 0; isFirst = false)
        {
            Advance(coherent && isFirst, isFirst ? known : default);
            for (int run = 0; run < _sorter.Runs; run++)
            {
                for (ReadOnlySpan<int> paths = _sorter.Run(run, out ShadingKey key); Collect(ref paths);)
                {
                    if (Stages is null)
                        Shading<CpuWave, VectorLanes>.Shade(Wave, key, ref _memory->Vertex);
                    else
                        Stages.Shade(key, ref _memory->Vertex);
                }
            }

            TraceShadows(coherent && isFirst);
            Stages?.EndStep();
        }
    }

    public void Dispose()
    {
        _tracer.Dispose();
        _memory->Current.Dispose();
        _memory->Next.Dispose();
        _memory->Shadows.Dispose();
        _memory->Waiting.Dispose();
        _memory->Results.Dispose();
        _memory->Panes.Dispose();
        _memory->Plugins.Free();
        NativeMemory.Free(_memory->Tables);
        NativeMemory.AlignedFree(_memory);
    }

    /// <summary>Traces the queued paths, and sorts their hits.</summary>
    private void Advance(bool coherent, ReadOnlySpan<Hit> known)
    {
        (_memory->Current, _memory->Next) = (_memory->Next, _memory->Current);
        _memory->Next.Blocks = 0;
        Trace(&_memory->Current, passesPanes: false, coherent);
        for (int slot = 0; slot < known.Length; slot++)
        {
            if (!known[slot].IsMiss)
                Impose(known[slot], ref _memory->Current.Hits[slot / VectorLanes.Width], slot % VectorLanes.Width);
        }

        _sorter.Sort(Wave, ref _memory->Current);
    }

    private static void Impose(in Hit hit, ref HitLanes<VectorLanes> hits, int lane)
    {
        VectorLanes.At(ref hits.Limit, lane) = 1f;
        hits.Set(lane, hit);
    }

    private bool Collect(ref ReadOnlySpan<int> paths)
    {
        if (paths.IsEmpty)
            return false;

        int count = Math.Min(paths.Length, VectorLanes.Width);
        _memory->Current.Collect(paths[..count], ref _memory->Vertex.Site.Hit);
        paths = paths[count..];
        return true;
    }

    private void Trace(PathPool* pool, bool passesPanes, bool coherent)
    {
        var filter = new PoolFilter(Wave, pool, passesPanes);
        StreamTraversal.Trace(_tracer, pool->Rays.First(pool->Blocks), pool->Hits.First(pool->Blocks), ref filter, coherent);
    }

    private void TraceShadows(bool coherent)
    {
        ref PathPool shadows = ref _memory->Shadows;
        if (shadows.Blocks == 0)
            return;

        _memory->Panes.Reserve(shadows.Blocks);
        _memory->Panes.First(shadows.Blocks).Clear();
        Trace(&_memory->Shadows, passesPanes: true, coherent);
        (_memory->Waiting, _memory->Next) = (_memory->Next, _memory->Waiting);
        for (int block = 0; block < shadows.Blocks; block++)
            Deliver(ref shadows, block);
        shadows.Blocks = 0;
        while (_memory->Next.Blocks > 0)
        {
            Advance(coherent: false, known: default);
            for (int run = 0; run < _sorter.Runs; run++)
            {
                for (ReadOnlySpan<int> paths = _sorter.Run(run, out ShadingKey key); Collect(ref paths);)
                {
                    if (Stages is null)
                        Transmittance<CpuWave, VectorLanes>.Cross(Wave, key, ref _memory->Vertex);
                    else
                        Stages.Cross(key, ref _memory->Vertex);
                }
            }
        }

        (_memory->Waiting, _memory->Next) = (_memory->Next, _memory->Waiting);
    }

    private void Deliver(ref PathPool shadows, int block)
    {
        ref PathState<VectorLanes> state = ref shadows.States[block];
        VectorLanes open = shadows.Hits[block].Alive, doubtful = open & VectorLanes.MaskOf(_memory->Panes[block]);
        if (_memory->Data.Has(PathOptions.DoubtsShadows))
            doubtful |= VectorLanes.AndNot(state.Length > 0f, open);
        Deposits<CpuWave, VectorLanes>.Connected(Wave, VectorLanes.AndNot(open, doubtful), ref state);
        if (!VectorLanes.Any(doubtful))
            return;

        Wave.Continue(new PathLanes<VectorLanes>
        {
            Origin = shadows.Rays[block].Origin,
            Direction = shadows.Rays[block].Direction,
            Time = shadows.Hits[block].Time,
            Limit = VectorLanes.Select(doubtful, state.Length, -1f),
            State = state,
        });
    }
}
