using System.Runtime.CompilerServices;

namespace Sunlit.Rendering.Baking.Texels;

/// <summary>Gives each empty texel near an island the nearest covered texel, whose light it shows.</summary>
internal sealed class Gutters
{
    public const int None = -1;

    private readonly TexelMap _map;
    private readonly int[] _sources;

    /// <param name="depth">How many rings of texels around the islands get a source.</param>
    public Gutters(TexelMap map, int depth)
    {
        _map = map;
        _sources = depth > 0 && !map.IsFull ? GC.AllocateUninitializedArray<int>(map.Width * map.Height) : [];
        if (_sources.Length == 0)
            return;
        List<int> ring = Shores();
        for (int distance = 1; distance <= depth && ring.Count > 0; distance++)
            ring = Grow(ring, distance);
    }

    /// <summary>A covered texel is its own source.</summary>
    [MethodImpl(Inline.Always)]
    public int SourceOf(int texel) => _sources.Length > 0 ? _sources[texel] : _map.IsCovered(texel) ? texel : None;

    /// <summary>Whether a texel is covered, or no more than <paramref name="margin"/> rings from one that is.</summary>
    [MethodImpl(Inline.Always)]
    public bool IsWithin(int texel, int margin) =>
        SourceOf(texel) is var source and not None && (source == texel || Rings(texel, source) <= margin);

    /// <summary>Starts the sources, and finds the covered texels that have an empty one at a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Shores()
    {
        List<int> shores = [];
        int width = _map.Width;
        for (int row = 0, texel = 0; row < _map.Height; row++)
        {
            for (int column = 0; column < width; column++, texel++)
            {
                _sources[texel] = _map.IsCovered(texel) ? texel : None;
                bool isShore = _map.IsCovered(texel)
                    && ((column > 0 && !_map.IsCovered(texel - 1)) || (column < width - 1 && !_map.IsCovered(texel + 1))
                        || (row > 0 && !_map.IsCovered(texel - width)) || (row < _map.Height - 1 && !_map.IsCovered(texel + width)));
                if (isShore)
                    shores.Add(texel);
            }
        }
        return shores;
    }

    private List<int> Grow(List<int> ring, int distance)
    {
        List<int> next = [];
        Span<int> neighbours = stackalloc int[8];
        foreach (int texel in ring)
        {
            int source = _sources[texel];
            foreach (int neighbour in neighbours[.._map.Neighbours(texel, neighbours)])
            {
                int rival = _sources[neighbour];
                if (rival == None)
                    next.Add(neighbour);
                if (rival == None || (Rings(neighbour, rival) == distance && Squared(neighbour, source) < Squared(neighbour, rival)))
                    _sources[neighbour] = source;
            }
        }
        return next;
    }

    private int Rings(int first, int second) =>
        Math.Max(Math.Abs(first % _map.Width - second % _map.Width), Math.Abs(first / _map.Width - second / _map.Width));

    private long Squared(int first, int second)
    {
        long across = first % _map.Width - second % _map.Width, up = first / _map.Width - second / _map.Width;
        return across * across + up * up;
    }
}
