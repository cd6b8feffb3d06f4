using System.Runtime.CompilerServices;

namespace Sunlit.Rendering.Baking.Texels;

/// <summary>Gives each empty texel near an island the nearest covered texel, whose light it shows.</summary>
internal sealed class Gutters
{
    public const int None = -1;

    private readonly TexelMap map;
    private readonly int[] sources;

    /// <param name="depth">How many rings of texels around the islands get a source.</param>
    public Gutters(TexelMap map, int depth)
    {
        this.map = map;
        sources = depth > 0 && !map.IsFull ? GC.AllocateUninitializedArray<int>(map.Width * map.Height) : [];
        if (sources.Length == 0)
            return;
        List<int> ring = Shores();
        for (int distance = 1; distance <= depth && ring.Count > 0; distance++)
            ring = Grow(ring, distance);
    }

    /// <summary>A covered texel is its own source.</summary>
    [MethodImpl(Inline.Always)]
    public int SourceOf(int texel) => sources.Length > 0 ? sources[texel] : map.IsCovered(texel) ? texel : None;

    /// <summary>Whether a texel is covered, or no more than <paramref name="margin"/> rings from one that is.</summary>
    [MethodImpl(Inline.Always)]
    public bool IsWithin(int texel, int margin) =>
        SourceOf(texel) is var source and not None && (source == texel || Rings(texel, source) <= margin);

    /// <summary>Starts the sources, and finds the covered texels that have an empty one at a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Shores()
    {
        List<int> shores = [];
        int width = map.Width;
        for (int row = 0, texel = 0; row < map.Height; row++)
        {
            for (int column = 0; column < width; column++, texel++)
            {
                sources[texel] = map.IsCovered(texel) ? texel : None;
                bool isShore = map.IsCovered(texel)
                    && ((column > 0 && !map.IsCovered(texel - 1)) || (column < width - 1 && !map.IsCovered(texel + 1))
                        || (row > 0 && !map.IsCovered(texel - width)) || (row < map.Height - 1 && !map.IsCovered(texel + width)));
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
            int source = sources[texel];
            foreach (int neighbour in neighbours[..map.Neighbours(texel, neighbours)])
            {
                int rival = sources[neighbour];
                if (rival == None)
                    next.Add(neighbour);
                if (rival == None || (Rings(neighbour, rival) == distance && Squared(neighbour, source) < Squared(neighbour, rival)))
                    sources[neighbour] = source;
            }
        }
        return next;
    }

    private int Rings(int first, int second) =>
        Math.Max(Math.Abs(first % map.Width - second % map.Width), Math.Abs(first / map.Width - second / map.Width));

    private long Squared(int first, int second)
    {
        long across = first % map.Width - second % map.Width, up = first / map.Width - second / map.Width;
        return across * across + up * up;
    }
}
