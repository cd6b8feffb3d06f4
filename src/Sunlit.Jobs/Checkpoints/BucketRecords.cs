using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using Sunlit.Imaging;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>
/// Finished buckets that wait in memory for the next save, already as a checkpoint holds them: x, y, width, height and layer as 32-bit
/// numbers, and then four floats a pixel.
/// </summary>
internal sealed class BucketRecords
{
    public const int HeadSize = 5 * sizeof(int);
    public const int PixelSize = 4 * sizeof(float);

    private const int ChunkSize = 1 << 20;

    private readonly List<byte[]> _chunks = [];

    public long Length { get; private set; }

    public static (PixelRect Bucket, int Layer) ReadHead(BinaryReader reader) =>
        (new PixelRect(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32()), reader.ReadInt32());

    public void Add(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        Add(bucket.X);
        Add(bucket.Y);
        Add(bucket.Width);
        Add(bucket.Height);
        Add(layer);
        Add(MemoryMarshal.AsBytes(pixels)[..((int)bucket.Area * PixelSize)]);
    }

    public void MoveTo(CheckpointFile file)
    {
        for (int index = 0; index < _chunks.Count; index++)
            file.Append(_chunks[index].AsSpan(0, (int)Math.Min(ChunkSize, Length - (long)index * ChunkSize)));
        Clear();
    }

    public void Clear()
    {
        foreach (byte[] chunk in _chunks)
            ArrayPool<byte>.Shared.Return(chunk);
        _chunks.Clear();
        Length = 0;
    }

    private void Add(int number)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, number);
        Add(bytes);
    }

    private void Add(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int used = (int)(Length % ChunkSize);
            if (used == 0)
                _chunks.Add(ArrayPool<byte>.Shared.Rent(ChunkSize));
            int count = Math.Min(bytes.Length, ChunkSize - used);
            bytes[..count].CopyTo(_chunks[^1].AsSpan(used));
            bytes = bytes[count..];
            Length += count;
        }
    }
}
