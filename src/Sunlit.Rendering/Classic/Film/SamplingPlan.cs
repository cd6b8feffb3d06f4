using System.Runtime.CompilerServices;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Sampling;
using Sunlit.Rendering.Buckets;
using Sunlit.Rendering.Filters;
using Sunlit.Scenes.Options;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>
/// Where the samples of a picture lie. Level k is a grid of 2ᵏ cells to a pixel's side, counted from the top left. The grid is cut into
/// tiles whose size and place depend on neither buckets nor threads nor the region, which is why those cannot change a byte.
/// </summary>
internal sealed class SamplingPlan
{
    private readonly uint _seed;
    private readonly float[] _shares;
    private readonly int _sharingLevel;

    public SamplingPlan(RenderOptions options)
    {
        Sampler = options.Sampler;
        bool isAdaptive = Sampler == Sampler.Bucket;
        int min = isAdaptive ? Math.Clamp(options.AaMin, -4, 5) : 0, max = isAdaptive ? Math.Clamp(options.AaMax, min, 5) : 0;
        (Width, Height, _seed) = (options.Width, options.Height, (uint)options.Seed);
        (BaseLevel, FinestLevel) = (Math.Max(min, 0), Math.Max(max, 0));
        LatticeLevel = max < 0 ? max : Math.Min(min, 0);
        RefinesLattice = max >= 0;
        Repeats = Sampler is Sampler.Bucket or Sampler.Multipass ? options.SamplesInForce : 1;
        Contrast = Scalar.Saturate(options.Contrast);
        Jitters = options.Jitter && max > 0;
        ShowsDensity = options.ShowAa && isAdaptive;
        Filter = new FilterWeights(isAdaptive && !ShowsDensity ? PixelFilters.Of(options) : PixelFilters.Box, FinestLevel);
        int tileSize = LatticeLevel < 0 || (BaseLevel == 0 && Repeats <= 4) ? 32 : BaseLevel <= 3 ? 16 : 8;
        Tiles = new BucketGrid(Grown(new PixelRect(0, 0, Width, Height), Filter.Radius), tileSize);

        // The samples of a pixel are stratified as one set, so together they need fewer rays than each would alone.
        // Refinement is for edges: its first level only divides the base sample's rays among four, and each further one doubles them.
        _shares = new float[FinestLevel + 1];
        for (int level = BaseLevel; level <= FinestLevel; level++)
            _shares[level] = (level > BaseLevel ? 0.5f : 1f) / MathF.Sqrt((float)Repeats * (1 << 2 * level));

        // Where the filter mixes pixels, each square of four shares a sequence, so that their errors cancel (Ahmed and Wonka 2020).
        _sharingLevel = Filter.Radius > 0 ? 1 : 0;
    }

    public int Width { get; }
    public int Height { get; }
    public Sampler Sampler { get; }

    /// <summary>Every cell of this level has a sample.</summary>
    public int BaseLevel { get; }

    public int FinestLevel { get; }
    public bool Refines => FinestLevel > BaseLevel;

    /// <summary>If negative, pixels are first interpolated from a lattice that is this many halvings coarser.</summary>
    public int LatticeLevel { get; }

    /// <summary>Pixels are traced after all where the lattice shows an edge.</summary>
    public bool RefinesLattice { get; }

    /// <summary>How many paths are averaged into one sample.</summary>
    public int Repeats { get; }

    public float Contrast { get; }
    public bool Jitters { get; }
    public bool ShowsDensity { get; }
    public FilterWeights Filter { get; }

    /// <summary>They reach past the picture as far as the filter does.</summary>
    public BucketGrid Tiles { get; }

    public static PixelRect Grown(PixelRect area, int margin) =>
        new(area.X - margin, area.Y - margin, area.Width + 2 * margin, area.Height + 2 * margin);

    /// <summary>All the samples that a pixel has at one level.</summary>
    public void Requests(int level, int x, int y, Span<SampleRequest> requests)
    {
        for (int index = 0; index < requests.Length; index++)
            requests[index] = Request(level, (x << level) + ZOrder.X(index), (y << level) + ZOrder.Y(index));
    }

    /// <summary>
    /// The sample of a cell. Those of one pixel share a seed, and are numbered in Z order so that each quarter is stratified too.
    /// </summary>
    [MethodImpl(Inline.Always)]
    public SampleRequest Request(int level, int column, int row)
    {
        int shift = level + _sharingLevel, mask = (1 << shift) - 1;
        uint pixelSeed = Sampler == Sampler.Fast
            ? _seed
            : Sequence.Hash(Sequence.Hash(_seed * 8 + (uint)level, (uint)(row >> shift)), (uint)(column >> shift));
        uint index = ZOrder.Interleave(column & mask, row & mask);
        Vec2 within = Jitters ? Sequence.Point(Sequence.Hash(pixelSeed, Dimension.Jitter), index) : new Vec2(0.5f, 0.5f);
        float size = SampleCount.Weight(level);
        return new SampleRequest((column + within.X) * size, Height - (row + within.Y) * size, pixelSeed, index, _shares[level]);
    }
}
