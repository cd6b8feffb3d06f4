using System.Runtime.CompilerServices;
using ILGPU;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Stages;
using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Gpu.Physical;

/// <summary>
/// Where a wave lies in a card's working memory: counters, then columns with a word for each path, then the paths' results. A pool of
/// rays is a run of columns, so that neighbouring threads read neighbouring words.
/// </summary>
/// <param name="Capacity">The most paths that are followed at once.</param>
/// <param name="Keys">How many <see cref="ShadingKey"/>s there are.</param>
/// <param name="Pools">Two for paths and two for rays that cross panes, which take turns; then one for each shadow ray of a step.</param>
internal readonly unsafe record struct WaveLayout(int Capacity, int Keys, int Pools)
{
    /// <summary>
    /// A wave has this many times the paths that its pools hold. They start as others end, so only its end has small launches.
    /// </summary>
    public const int Fills = 4;

    public const int Paths = 0, Crossing = 2, Shadows = 4;

    /// <summary>A pool's columns: an origin, a direction, a time and a limit, and then the state.</summary>
    public const int Origin = 0, Direction = 3, Time = 6, Limit = 7, State = 8;

    /// <summary>The columns before the pools': the hit of each ray, its key, its rank in that key, and the rays in sorted order.</summary>
    public const int Distance = 0, U = 1, V = 2, Instance = 3, Primitive = 4, Key = 5, Rank = 6, Order = 7, FirstPool = 8;

    /// <summary>Where in the state these lie, for the kernels that read no more of it.</summary>
    public static readonly int SeedWord = WordOf(new() { Seed = 1u }), IndexWord = WordOf(new() { Index = 1u });

    public static int StateWords => sizeof(PathState<SingleLane>) / sizeof(int);

    /// <summary>The most paths in a wave. Each keeps its result until the end, so that a pixel's are summed in order.</summary>
    public int Slots => Fills * Capacity;

    // The counters: one for each pool, the places that keys have been given, and then each key's count and its first place.
    public int Placed => Pools;
    public int KeyCounts => Pools + 1;
    public int KeyStarts => KeyCounts + Keys;

    public long ColumnsStart => ((KeyStarts + Keys) * sizeof(int) + 127) & -128;
    public long ResultsStart => ColumnsStart + (long)ColumnOf(Pools) * Capacity * sizeof(int);
    public long Size => ResultsStart + (long)Slots * sizeof(PathResult);

    [MethodImpl(Inline.Always)]
    public static int ColumnOf(int pool) => FirstPool + pool * (State + StateWords);

    private static int WordOf(PathState<SingleLane> marked) => new ReadOnlySpan<int>(&marked, StateWords).IndexOf(1);
}

/// <summary>What one launch works on.</summary>
internal struct Step
{
    public WaveLayout Layout;

    /// <summary>How many threads have work.</summary>
    public int Count;

    /// <summary>The pool that is read, and that in which rays go on.</summary>
    public int From, To;

    /// <summary>How many runs of paths the wave has.</summary>
    public int Runs;

    /// <summary>Those with which paths start.</summary>
    public uint Flags;

    /// <summary>That of the first path that a launch starts.</summary>
    public int FirstSlot;

    /// <summary>Not 0 if the paths start at probes.</summary>
    public int HasProbes;
}

/// <summary>The paths of a wave that belong to one pixel.</summary>
/// <param name="Pixel">The number of its sums.</param>
internal readonly record struct PathRun(PixelTask Task, int FirstSlot, int Pixel);

/// <summary>A device's memory, as the kernels take it.</summary>
internal struct WaveBuffers
{
    /// <summary>From the scene's <see cref="PhysicalData"/> on.</summary>
    public ArrayView<byte> Scene;

    public ArrayView<byte> Working;
    public ArrayView<byte> Runs;

    /// <summary>By slot: first the paths' places on the raster, for the host to aim, and then its probes.</summary>
    public ArrayView<byte> Probes;

    public ArrayView<byte> Sums;
}
