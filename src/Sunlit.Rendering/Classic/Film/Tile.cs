using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;

namespace Sunlit.Rendering.Classic.Film;

/// <summary>A tile's samples at the base level, row by row.</summary>
internal sealed class SampledTile(PixelRect area)
{
    public PixelRect Area => area;
    public SampleResult[]? Samples { get; set; }

    /// <summary>Which samples are traced, where the rest are interpolated from a lattice. Null means all.</summary>
    public bool[]? Traced { get; set; }

    /// <summary>The tiles that are waiting for these samples; null once they are there.</summary>
    public List<FilteredTile>? Waiting { get; set; } = [];

    /// <summary>How many tiles are still to ask for this one.</summary>
    public int Unclaimed { get; set; }
}

/// <summary>What a tile's samples, after any refinement, add to the pixels in and around it.</summary>
internal sealed class FilteredTile(PixelRect area)
{
    public PixelRect Area => area;

    /// <summary>Its own samples and, if it is refined, its neighbours'. They are let go once it is filtered.</summary>
    public List<SampledTile> Sources { get; } = [];

    public int MissingSources { get; set; }

    /// <summary>Over the area grown by the filter's radius, row by row.</summary>
    public Vector4[] Pixels { get; set; } = [];

    /// <summary>The buckets that are waiting for these pixels; null once they are there.</summary>
    public List<Bucket>? Waiting { get; set; } = [];

    /// <summary>How many buckets are still to ask for this one.</summary>
    public int Unclaimed { get; set; }
}

/// <summary>A square of the picture, and the tiles that add up to it.</summary>
internal sealed class Bucket(PixelRect area)
{
    public PixelRect Area => area;
    public List<FilteredTile> Sources { get; } = [];
    public int MissingSources { get; set; }
}
