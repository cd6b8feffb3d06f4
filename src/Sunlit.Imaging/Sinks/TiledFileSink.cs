using System.Buffers;
using System.Numerics;
using Sunlit.Imaging.Files;

namespace Sunlit.Imaging.Sinks;

/// <summary>
/// What all file formats share. Buckets are encoded into tiles that the format fixes; the thread that completes a tile packs it and
/// spools it; and finishing puts the tiles in order. So the workers do the work, the bytes do not depend on how the picture was cut,
/// and it is never whole in memory.
/// </summary>
internal abstract class TiledFileSink(string path) : IPictureSink
{
    /// <summary>The size of a band for formats that store whole rows: small enough to share out, large enough to compress well.</summary>
    protected const int BandPixels = 1 << 15;

    /// <summary>Waiting for the disk can take longer than a small render, so it is done only for work that took longer than this.</summary>
    private const long MillisecondsWorthKeeping = 2000;

    private readonly Lock _gate = new();
    private readonly long _started = Environment.TickCount64;
    private PictureLayout? _layout;
    private Spool? _spool;
    private int[] _pixelSizes = [];
    private OpenTile?[] _open = [];
    private Spool.Block[] _packed = [];
    private bool[] _complete = [];
    private int _completeCount;
    private long _openBytes;
    private byte[] _readBuffer = [];

    /// <summary>The bytes that open tiles may take in memory, and again those that packed tiles may; the rest go to disk.</summary>
    public long MemoryBudget { get; set; } = 32 << 20;

    protected string OutputPath => path;

    protected TileGrid Grid { get; private set; }

    private PictureLayout Layout => _layout ?? throw new InvalidOperationException("The sink has not begun, or has ended.");

    public void Begin(PictureLayout layout)
    {
        if (_spool is not null)
            throw new InvalidOperationException("A sink takes only one picture.");
        (Grid, _pixelSizes) = Plan(layout);
        _open = new OpenTile?[Grid.Count];
        _packed = new Spool.Block[Grid.Count];
        _complete = new bool[Grid.Count];
        _spool = new Spool(path, MemoryBudget);
        _layout = layout;
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        Layout.CheckBucket(bucket, layer, pixels.Length);
        if (bucket.IsEmpty || layer >= _pixelSizes.Length)
            return;
        for (int row = Grid.RowOf(bucket.Y); row <= Grid.RowOf(bucket.Bottom - 1); row++)
        {
            for (int column = Grid.ColumnOf(bucket.X); column <= Grid.ColumnOf(bucket.Right - 1); column++)
                WriteInTile(row * Grid.Columns + column, bucket, layer, pixels);
        }
    }

    public void Finish()
    {
        _ = Layout;
        if (_completeCount < Grid.Count)
            Work.InParallel(Grid.Count, CompleteAsItIs);
        OutputFile.Write(path, WriteFile, durable: Environment.TickCount64 - _started > MillisecondsWorthKeeping);
        Dispose();
    }

    public void Dispose()
    {
        _layout = null;
        _spool?.Dispose();
        _open = [];
        _packed = [];
    }

    /// <summary>Chooses the tiles and the bytes a pixel of each layer that the format stores, or refuses the picture.</summary>
    protected abstract (TileGrid Grid, int[] PixelSizes) Plan(PictureLayout layout);

    /// <summary>Encodes a run of pixels that starts at (x, y) of the whole picture.</summary>
    protected abstract void Encode(int layer, ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target);

    /// <summary>Gives a complete tile's bytes for the file. It holds each layer in turn, row by row, and may be overwritten.</summary>
    protected virtual ReadOnlySpan<byte> Pack(int index, Span<byte> tile) => tile;

    protected abstract void WriteFile(Stream stream);

    protected int PackedLength(int index) => _packed[index].Length;

    /// <summary>The result of <see cref="Pack"/>, valid until the next call.</summary>
    protected ReadOnlySpan<byte> Packed(int index) => _spool!.Read(_packed[index], ref _readBuffer);

    protected void RefuseSidesOver(int longest, PixelRect region, string format)
    {
        if (region.Width > longest || region.Height > longest)
            throw new PictureWriteException(path, $"a {format} picture has at most {longest} pixels a side; use .exr or .png");
    }

    private void WriteInTile(int index, PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        PixelRect bounds = Grid[index];
        PixelRect part = bounds.Intersect(bucket);
        OpenTile tile = Open(index);
        if (tile.Bytes is not null)
        {
            EncodePart(layer, bucket, pixels, part, bounds, tile.Bytes.AsSpan(LayerStart(bounds, layer)));
        }
        else
        {
            int length = (int)part.Area * _pixelSizes[layer];
            byte[] bytes = ArrayPool<byte>.Shared.Rent(length);
            EncodePart(layer, bucket, pixels, part, part, bytes);
            var piece = new Piece(part, layer, _spool!.Add(bytes.AsSpan(0, length)));
            ArrayPool<byte>.Shared.Return(bytes);
            lock (_gate)
                (tile.Pieces ??= []).Add(piece);
        }
        if (Interlocked.Add(ref tile.PixelsToCome, -part.Area) == 0)
            Complete(index, tile);
    }

    private void EncodePart(int layer, PixelRect bucket, ReadOnlySpan<Vector4> pixels, PixelRect part, PixelRect area, Span<byte> target)
    {
        int size = _pixelSizes[layer];
        for (int y = part.Y; y < part.Bottom; y++)
        {
            Span<byte> run = target.Slice(area.IndexOf(part.X, y) * size, part.Width * size);
            Encode(layer, pixels.Slice(bucket.IndexOf(part.X, y), part.Width), part.X, y, run);
        }
    }

    /// <summary>In a random bucket order nearly every tile is open at once; those past the budget keep their pieces in the spool.</summary>
    private OpenTile Open(int index)
    {
        lock (_gate)
        {
            if (_complete[index])
                throw new InvalidOperationException($"A pixel in {Grid[index]} was written twice.");
            if (_open[index] is { } known)
                return known;

            var tile = new OpenTile { PixelsToCome = Grid[index].Area * _pixelSizes.Length };
            int length = TileLength(index);
            if (_openBytes + length <= MemoryBudget)
            {
                _openBytes += length;
                tile.Bytes = RentCleared(length);
            }
            return _open[index] = tile;
        }
    }

    private void CompleteAsItIs(int index)
    {
        if (!_complete[index])
            Complete(index, Open(index));
    }

    private void Complete(int index, OpenTile tile)
    {
        int length = TileLength(index);
        lock (_gate)
        {
            _complete[index] = true;
            _completeCount++;
            _open[index] = null;
            _openBytes -= tile.Bytes is null ? 0 : length;
        }
        byte[] bytes = tile.Bytes ?? Gather(index, tile.Pieces ?? []);
        _packed[index] = _spool!.Add(Pack(index, bytes.AsSpan(0, length)));
        ArrayPool<byte>.Shared.Return(bytes);
    }

    private byte[] Gather(int index, List<Piece> pieces)
    {
        PixelRect bounds = Grid[index];
        byte[] tile = RentCleared(TileLength(index));
        byte[] buffer = [];
        foreach ((PixelRect part, int layer, Spool.Block block) in pieces)
        {
            ReadOnlySpan<byte> bytes = _spool!.Read(block, ref buffer);
            int size = _pixelSizes[layer];
            for (int y = part.Y; y < part.Bottom; y++)
            {
                Span<byte> run = tile.AsSpan(LayerStart(bounds, layer) + bounds.IndexOf(part.X, y) * size);
                bytes.Slice(part.IndexOf(part.X, y) * size, part.Width * size).CopyTo(run);
            }
        }
        return tile;
    }

    private int TileLength(int index) => LayerStart(Grid[index], _pixelSizes.Length);

    private int LayerStart(PixelRect tile, int layer)
    {
        int size = 0;
        for (int earlier = 0; earlier < layer; earlier++)
            size += _pixelSizes[earlier];
        return (int)tile.Area * size;
    }

    private static byte[] RentCleared(int length)
    {
        byte[] bytes = ArrayPool<byte>.Shared.Rent(length);
        Array.Clear(bytes, 0, length);
        return bytes;
    }

    private readonly record struct Piece(PixelRect Part, int Layer, Spool.Block Block);

    private sealed class OpenTile
    {
        public long PixelsToCome;
        public byte[]? Bytes;
        public List<Piece>? Pieces;
    }
}
