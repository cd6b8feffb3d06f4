using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Sunlit.Imaging.Files;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>
/// The sums of a picture's paths, kept beside it so that it can be taken further. After a header and the name of the device, each patch
/// has a record of one size in a place of its own, with a checksum, so a record that is missing or half written is simply rendered again.
/// </summary>
/// <param name="fingerprint">Of all that the paths depend on, which leaves out how many there are.</param>
internal sealed class PathFile(string path, Fingerprint fingerprint, PictureOrigin origin, Action<string> warn) : IPathStore, IDisposable
{
    private const int Version = 2;
    private const int HeaderSize = 48, DeviceSize = 256, RecordsStart = HeaderSize + DeviceSize;

    private SafeFileHandle? _file;
    private long _recordSize;
    private int _hasFailed;
    private volatile bool _namesDevice;

    private static ReadOnlySpan<byte> Magic => "SUNLITPS"u8;

    public static string PathFor(string picture) =>
        Path.Combine(Path.GetDirectoryName(picture) ?? "", $".{Path.GetFileName(picture)}.paths");

    /// <summary>The device that traced the paths that are there, if they are this picture's.</summary>
    public string? ReadDevice()
    {
        byte[] found = new byte[RecordsStart];
        if (File.Exists(path))
            Guarded(() => RandomAccess.Read(Handle(), found, 0));
        byte[] header = Header(BinaryPrimitives.ReadInt32LittleEndian(found.AsSpan(Magic.Length + sizeof(int))));
        string device = Encoding.UTF8.GetString(found.AsSpan(HeaderSize)).TrimEnd('\0');
        return found.AsSpan().StartsWith(header) && device.Length > 0 ? device : null;
    }

    public void Open(int floatsInPatch)
    {
        _recordSize = sizeof(uint) + (long)floatsInPatch * sizeof(float);
        byte[] header = Header(floatsInPatch), found = new byte[HeaderSize];
        Guarded(() =>
        {
            SafeFileHandle file = Handle();
            int length = RandomAccess.Read(file, found, 0);
            if (found.AsSpan().SequenceEqual(header))
                return;
            if (length > 0 && !found.AsSpan().StartsWith(Magic))
                throw new IOException("another file has that name");
            if (length > 0)
                warn($"the paths in '{path}' are of another scene, other settings or another release; starting afresh");
            RandomAccess.SetLength(file, 0);
            RandomAccess.Write(file, header, 0);
        });
    }

    public bool TryRead(int patch, Span<float> sums)
    {
        byte[] record = new byte[sizeof(uint) + sums.Length * sizeof(float)];
        int length = 0;
        Guarded(() => length = RandomAccess.Read(_file!, record, RecordsStart + patch * _recordSize));
        if (length < record.Length || BinaryPrimitives.ReadUInt32LittleEndian(record) != Checksum(patch, record.AsSpan(sizeof(uint))))
            return false;

        record.AsSpan(sizeof(uint)).CopyTo(MemoryMarshal.AsBytes(sums));
        return true;
    }

    public void Write(int patch, ReadOnlySpan<float> sums)
    {
        byte[] record = [0, 0, 0, 0, .. MemoryMarshal.AsBytes(sums)];
        BinaryPrimitives.WriteUInt32LittleEndian(record, Checksum(patch, record.AsSpan(sizeof(uint))));
        Guarded(() =>
        {
            if (!_namesDevice)
                RandomAccess.Write(_file!, DeviceField(), HeaderSize);
            _namesDevice = true;
            RandomAccess.Write(_file!, record, RecordsStart + patch * _recordSize);
        });
    }

    /// <summary>Drops the paths that it holds.</summary>
    public void Forget() => Guarded(() =>
    {
        _namesDevice = false;
        if (ReadDevice() is not null)
            RandomAccess.SetLength(Handle(), 0);
    });

    public void Dispose() => _file?.Dispose();

    private static uint Checksum(int patch, ReadOnlySpan<byte> bytes)
    {
        uint sum = BitOperations.Crc32C(uint.MaxValue, (uint)patch);
        foreach (uint word in MemoryMarshal.Cast<byte, uint>(bytes))
            sum = BitOperations.Crc32C(sum, word);
        return sum | 1;
    }

    private SafeFileHandle Handle() => _file ??= File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

    private byte[] DeviceField()
    {
        byte[] field = Encoding.UTF8.GetBytes(origin.Device ?? "");
        Array.Resize(ref field, DeviceSize);
        return field;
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
