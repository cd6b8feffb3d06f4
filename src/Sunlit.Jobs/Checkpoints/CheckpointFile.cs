using System.Buffers.Binary;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Sunlit.Imaging;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>A checkpoint cannot be used. The message says why, as a clause: "it is damaged".</summary>
internal sealed class CheckpointException(string reason) : Exception(reason);

/// <summary>
/// A journal of finished buckets. It only grows, so a save costs no more than what is new. Its head says how many bytes count and holds
/// their checksum, and is rewritten only once they are on the disk: a save that is cut short leaves the one before it whole.
/// The layout is signature, version, length, checksum; then the bucket size, the <see cref="Fingerprint"/>, the device (from version 2)
/// and <see cref="BucketRecords"/>.
/// </summary>
internal sealed class CheckpointFile : IDisposable
{
    private const int Version = 2;
    private const int SealStart = 20;
    private const int SealSize = sizeof(long) + sizeof(ulong);
    private const int BodyStart = SealStart + SealSize;

    private readonly FileStream _stream;
    private readonly XxHash3 _checksum = new();
    private long _recordsStart;
    private long _length = BodyStart;
    private long _committedLength;

    // The lock keeps out a second render of the same picture. With no buffer, a failed write leaves nothing to fail again on closing.
    private CheckpointFile(string path, FileMode mode) => _stream = new FileStream(path, mode, FileAccess.ReadWrite, FileShare.None, 0);

    /// <summary>The render that goes on from here must cut the picture in the same way.</summary>
    public int BucketSize { get; private set; }

    public bool IsOfAnotherBuild { get; private set; }

    /// <summary>The device that made the buckets. Null if there are none, or the file does not say.</summary>
    public string? Device { get => IsEmpty ? null : field; private set; }

    public bool IsEmpty => _length == _recordsStart;

    public bool HasUncommitted => _length > _committedLength;

    private static ReadOnlySpan<byte> Signature => "SUNLIT BUCKETS\r\n"u8;

    public static string PathFor(string picture) => picture + ".checkpoint";

    /// <summary>Replaces any earlier one.</summary>
    public static CheckpointFile Create(string path, Fingerprint fingerprint, int bucketSize, string? device)
    {
        var file = new CheckpointFile(path, FileMode.OpenOrCreate) { BucketSize = bucketSize, Device = device };
        try
        {
            file.WriteStart(fingerprint, device);
            return file;
        }
        catch
        {
            file.Dispose();
            File.Delete(path);
            throw;
        }
    }

    /// <exception cref="CheckpointException">It is stale or damaged, or cannot be read.</exception>
    public static CheckpointFile Open(string path, Fingerprint fingerprint)
    {
        CheckpointFile? file = null;
        try
        {
            file = new CheckpointFile(path, FileMode.Open);
            file.ReadStart(fingerprint);
            return file;
        }
        catch (Exception failure) when (failure is CheckpointException or IOException or UnauthorizedAccessException or FormatException)
        {
            file?.Dispose();
            throw new CheckpointException(failure switch
            {
                CheckpointException => failure.Message,
                EndOfStreamException or FormatException => "it is damaged (cut short)",
                _ => $"it cannot be read ({Imaging.Files.FileFailure.Describe(failure)})",
            });
        }
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        _stream.Position = _length;
        _stream.Write(bytes);
        _checksum.Append(bytes);
        _length += bytes.Length;
    }

    /// <summary>Makes all that was appended count, even after a power cut.</summary>
    public void Commit()
    {
        _stream.Flush(flushToDisk: true);
        Span<byte> seal = stackalloc byte[SealSize];
        BinaryPrimitives.WriteInt64LittleEndian(seal, _length);
        BinaryPrimitives.WriteUInt64LittleEndian(seal[sizeof(long)..], _checksum.GetCurrentHashAsUInt64());
        _stream.Position = SealStart;
        _stream.Write(seal);
        _stream.Flush(flushToDisk: true);
        _committedLength = _length;
    }

    /// <summary>Gives back the room that a failed save took. Nothing may be appended afterwards.</summary>
    public void DropUncommitted() => _stream.SetLength(_committedLength);

    /// <summary>Writes the saved buckets to a sink, and gives their places. One that lacks any of the layers is left out.</summary>
    /// <param name="layerCount">The picture itself counts as one.</param>
    public HashSet<PixelRect> Replay(IPictureSink sink, int layerCount)
    {
        var buckets = new HashSet<PixelRect>();
        foreach ((PixelRect bucket, long[] positions) in FindBuckets(layerCount))
        {
            if (Array.IndexOf(positions, 0) >= 0)
                continue;
            var pixels = new Vector4[bucket.Area];
            for (int layer = 0; layer < layerCount; layer++)
            {
                _stream.Position = positions[layer];
                _stream.ReadExactly(MemoryMarshal.AsBytes(pixels.AsSpan()));
                sink.Write(bucket, layer, pixels);
            }
            buckets.Add(bucket);
        }
        return buckets;
    }

    public void Dispose() => _stream.Dispose();

    private Dictionary<PixelRect, long[]> FindBuckets(int layerCount)
    {
        var found = new Dictionary<PixelRect, long[]>();
        using var reader = new BinaryReader(_stream, Encoding.UTF8, leaveOpen: true);
        for (long position = _recordsStart; position < _committedLength;)
        {
            _stream.Position = position;
            (PixelRect bucket, int layer) = BucketRecords.ReadHead(reader);
            position += BucketRecords.HeadSize;
            if (!found.TryGetValue(bucket, out long[]? positions))
                found[bucket] = positions = new long[layerCount];
            if (layer < layerCount)
                positions[layer] = position;
            position += bucket.Area * BucketRecords.PixelSize;
        }
        return found;
    }

    private void WriteStart(Fingerprint fingerprint, string? device)
    {
        _stream.SetLength(0);
        using (var head = new BinaryWriter(_stream, Encoding.UTF8, leaveOpen: true))
        {
            head.Write(Signature);
            head.Write(Version);
        }
        using var description = new MemoryStream();
        using var writer = new BinaryWriter(description);
        writer.Write(BucketSize);
        fingerprint.Write(writer);
        writer.Write(device ?? "");
        Append(description.ToArray());
        _recordsStart = _length;
        Commit();
    }

    private void ReadStart(Fingerprint fingerprint)
    {
        using var reader = new BinaryReader(_stream, Encoding.UTF8, leaveOpen: true);
        if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
            throw new CheckpointException("it is damaged, or is not a checkpoint");
        int version = reader.ReadInt32();
        if (version is < 1 or > Version)
            throw new CheckpointException($"its format is version {version}, and this Sunlit reads up to version {Version}");
        _length = _committedLength = reader.ReadInt64();
        if (reader.ReadUInt64() != ChecksumOfBody())
            throw new CheckpointException("it is damaged (its checksum is wrong)");

        _stream.Position = BodyStart;
        BucketSize = reader.ReadInt32();
        var saved = Fingerprint.Read(reader);
        if (saved.DifferenceFrom(fingerprint) is { } difference)
            throw new CheckpointException(difference);
        IsOfAnotherBuild = saved.Build != fingerprint.Build;
        Device = version > 1 && reader.ReadString() is { Length: > 0 } device ? device : null;
        _recordsStart = _stream.Position;
    }

    private ulong ChecksumOfBody()
    {
        byte[] buffer = new byte[1 << 16];
        while (_stream.Position < _length)
        {
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, _length - _stream.Position));
            _stream.ReadExactly(piece);
            _checksum.Append(piece);
        }
        return _checksum.GetCurrentHashAsUInt64();
    }
}
