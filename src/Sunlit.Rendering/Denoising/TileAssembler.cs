using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Rendering.Buckets;

namespace Sunlit.Rendering.Denoising;

/// <summary>
/// Keeps what is rendered until the tiles that look at it have been cleaned, and says when a tile has its whole window. Thread-safe.
/// </summary>
internal sealed class TileAssembler
{
    private readonly BucketGrid _cells;
    private readonly int _layers;
    private readonly Cell?[] _kept;
    private readonly PixelRect[] _windows;
    private readonly int[] _cellsToCome;
    private readonly Lock _gate = new();

    /// <param name="cells">The film's buckets.</param>
    /// <param name="windows">For each tile; empty for one that is not wanted.</param>
    public TileAssembler(BucketGrid cells, int layers, PixelRect[] windows)
    {
        (_cells, _layers, _windows) = (cells, layers, windows);
        _kept = new Cell?[cells.Count];
        _cellsToCome = new int[windows.Length];
        for (int tile = 0; tile < windows.Length; tile++)
        {
            foreach (int number in cells.NumbersTouching(windows[tile]))
            {
                Cell cell = _kept[number] ??= new Cell(layers);
                cell.Tiles.Add(tile);
                cell.Readers++;
                _cellsToCome[tile]++;
            }
        }
    }

    public bool Wants(PixelRect bucket) => Array.Exists(_cells.NumbersTouching(bucket), number => _kept[number] is not null);

    /// <summary>Takes one layer of a bucket, and gives the tiles that waited only for that.</summary>
    public List<int> Add(PixelRect bucket, int layer, Vector4[] pixels)
    {
        int number = _cells.NumbersTouching(bucket)[0];
        if (_cells[number] != bucket)
            throw new ArgumentException($"{bucket} is not one of the film's buckets.", nameof(bucket));
        lock (_gate)
        {
            if (_kept[number] is not { } cell)
                return [];
            cell.Layers[layer] = pixels;
            return ++cell.Filled < _layers ? [] : cell.Tiles.FindAll(tile => --_cellsToCome[tile] == 0);
        }
    }

    /// <summary>One layer of an area in the window of a tile that is ready.</summary>
    public Vector4[] Read(PixelRect area, int layer)
    {
        Vector4[] pixels = GC.AllocateUninitializedArray<Vector4>((int)area.Area);
        foreach (int number in _cells.NumbersTouching(area))
            Copy(_kept[number]!.Layers[layer], _cells[number], pixels, area);
        return pixels;
    }

    public void Release(int tile)
    {
        lock (_gate)
        {
            foreach (int number in _cells.NumbersTouching(_windows[tile]))
            {
                if (--_kept[number]!.Readers == 0)
                    _kept[number] = null;
            }
        }
    }

    /// <summary>Copies the pixels that two areas share.</summary>
    public static void Copy(ReadOnlySpan<Vector4> source, PixelRect from, Span<Vector4> target, PixelRect to)
    {
        PixelRect shared = from.Intersect(to);
        for (int y = shared.Y; y < shared.Bottom && shared.Width > 0; y++)
            source.Slice(from.IndexOf(shared.X, y), shared.Width).CopyTo(target[to.IndexOf(shared.X, y)..]);
    }

    private sealed class Cell(int layers)
    {
        public int Filled;
        public int Readers;

        public Vector4[][] Layers { get; } = new Vector4[layers][];

        public List<int> Tiles { get; } = [];
    }
}
