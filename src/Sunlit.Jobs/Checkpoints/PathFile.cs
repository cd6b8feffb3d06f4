using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;
using Sunlit.Imaging.Files;
using Sunlit.Rendering;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>
/// The sums of a picture's paths, kept beside it so that it can be taken further. After a header, each patch has a record of one size
/// in a place of its own, with a checksum, so a record that is missing or half written is simply rendered again.
/// </summary>
/// <param name="fingerprint">Of all that the paths depend on, which leaves out how many there are.</param>
internal sealed class PathFile(string path, Fingerprint fingerprint, Action<string> warn) : IPathStore, IDisposable
{
    private const int Version = 1;
    private const int HeaderSize = 48;

    private SafeFileHandle? _file;
    private long _recordSize;
    private int _hasFailed;

    private static ReadOnlySpan<byte> Magic => "SUNLITPS"u8;

    public static string PathFor(string picture) =>
        Path.Combine(Path.GetDirectoryName(picture) ?? "", $".{Path.GetFileName(picture)}.paths");

    public void Open(int floatsInPatch)
    {
        _recordSize = sizeof(uint) + (long)floatsInPatch * sizeof(float);
        byte[] header = Header(floatsInPatch), found = new byte[HeaderSize];
        Guarded(() =>
        {
            _file ??= File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            int length = RandomAccess.Read(_file, found, 0);
            if (found.AsSpan().SequenceEqual(header))
                return;
            if (length > 0 && !found.AsSpan().StartsWith(Magic))
                throw new IOException("another file has that name");
            if (length > 0)
                warn($"the paths in '{path}' are of another scene, other settings or another release; starting afresh");
            RandomAccess.SetLength(_file, 0);
            RandomAccess.Write(_file, header, 0);
        });
    }

    public bool TryRead(int patch, Span<float> sums)
    {
        byte[] record = new byte[sizeof(uint) + sums.Length * sizeof(float)];
        int length = 0;
        Guarded(() => length = RandomAccess.Read(_file!, record, HeaderSize + patch * _recordSize));
        if (length < record.Length || BinaryPrimitives.ReadUInt32LittleEndian(record) != Checksum(patch, record.AsSpan(sizeof(uint))))
            return false;

        record.AsSpan(sizeof(uint)).CopyTo(MemoryMarshal.AsBytes(sums));
        return true;
    }

    public void Write(int patch, ReadOnlySpan<float> sums)
    {
        byte[] record = [0, 0, 0, 0, .. MemoryMarshal.AsBytes(sums)];
        BinaryPrimitives.WriteUInt32LittleEndian(record, Checksum(patch, record.AsSpan(sizeof(uint))));
        Guarded(() => RandomAccess.Write(_file!, record, HeaderSize + patch * _recordSize));
    }

    public void Dispose() => _file?.Dispose();

    private static uint Checksum(int patch, ReadOnlySpan<byte> bytes)
    {
        uint sum = BitOperations.Crc32C(uint.MaxValue, (uint)patch);
        foreach (uint word in MemoryMarshal.Cast<byte, uint>(bytes))
            sum = BitOperations.Crc32C(sum, word);
        return sum | 1;
    }

    private byte[] Header(int floatsInPatch)
    {
        using var identity = new MemoryStream();
        using var writer = new BinaryWriter(identity);
        writer.Write(fingerprint.Settings);
        Fingerprint.WriteFiles(writer, fingerprint.Files);
        byte[] header = [.. Magic, 0, 0, 0, 0, 0, 0, 0, 0, .. SHA256.HashData(identity.ToArray())];
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(Magic.Length), Version);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(Magic.Length + sizeof(int)), floatsInPatch);
        return header;
    }

    /// <summary>The picture matters more than the means to continue it, so a failure only ends those, and gives their room back.</summary>
    private void Guarded(Action action)
    {
        try
        {
            if (Volatile.Read(ref _hasFailed) == 0)
                action();
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            if (Interlocked.Exchange(ref _hasFailed, 1) != 0)
                return;

            warn($"cannot keep the paths in '{path}': {FileFailure.Describe(failure)}; this picture cannot be taken further");
            byte[] start = new byte[Magic.Length];
            if (_file is not null && RandomAccess.Read(_file, start, 0) == start.Length && Magic.SequenceEqual(start))
                RandomAccess.SetLength(_file, 0);
        }
    }
}
