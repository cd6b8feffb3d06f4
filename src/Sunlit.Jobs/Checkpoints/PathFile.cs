using System.Buffers.Binary;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Sunlit.Imaging.Files;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Physical.Film;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>
/// The sums of a picture's paths, kept beside it so that it can be taken further. After a header and the name of the device, each patch
/// has a record of one size in a place of its own, with a checksum, so a record that is missing or half written is simply rendered again.
/// Like a checkpoint, it waits in memory until it is large or due, so a short render never touches the disk.
/// </summary>
/// <param name="fingerprint">Of all that the paths depend on, which leaves out how many there are.</param>
internal sealed class PathFile(string path, TimeSpan patience, Func<Fingerprint> fingerprint, PictureOrigin origin, Action<string> warn)
    : IPathStore, IDisposable
{
    private const int Version = 2;
    private const int HeaderSize = 48, DeviceSize = 256, RecordsStart = HeaderSize + DeviceSize;
    private const long MemoryBudget = 16 << 20;

    private readonly Lock _gate = new();
    private readonly Dictionary<int, byte[]> _waiting = [];
    private SafeFileHandle? _file;
    private IDisposable? _offer;
    private long _opened;
    private long _dropped;
    private int _floatsInPatch;
    private bool _hasFailed;

    public string Name => path;

    /// <summary>Whether the file that is there holds this picture's paths.</summary>
    public bool HasFile { get; private set; }

    public bool WantsGuides { get; set; }

    /// <summary>Patches that come this quickly are not worth starting a file for.</summary>
    public TimeSpan CheapPatch { get; set; }

    private static ReadOnlySpan<byte> Magic => "SUNLITPS"u8;

    private long RecordSize => sizeof(uint) + (long)_floatsInPatch * sizeof(float);

    public static string PathFor(string picture) =>
        Path.Combine(Path.GetDirectoryName(picture) ?? "", $".{Path.GetFileName(picture)}.paths");

    /// <summary>Takes up the file that is there, if it is this picture's, and of the device that any checkpoint names.</summary>
    public void Resume() => Guarded(() =>
    {
        byte[] found = ReadStart();
        int floats = BinaryPrimitives.ReadInt32LittleEndian(found.AsSpan(Magic.Length + sizeof(int)));
        string device = Encoding.UTF8.GetString(found.AsSpan(HeaderSize)).TrimEnd('\0');
        if (!found.AsSpan().StartsWith(Magic))
            return;
        if (!found.AsSpan().StartsWith(Header(floats)))
            warn($"the paths in '{path}' are of another scene, other settings or another release; starting afresh");
        else if (device.Length > 0 && (origin.Device ??= device) == device)
            (HasFile, _floatsInPatch, WantsGuides) = (true, floats, floats > Patch.FloatsWithoutGuides);
    });

    public void Open(int floatsInPatch) => Guarded(() =>
    {
        if (HasFile && floatsInPatch != _floatsInPatch)
        {
            warn($"the paths in '{path}' were kept without the guides that a denoiser or a layer needs; starting afresh");
            HasFile = false;
        }

        _floatsInPatch = floatsInPatch;
        _opened = _dropped = Stopwatch.GetTimestamp();
    });

    public bool TryRead(int patch, Span<float> sums)
    {
        if (!HasFile)
            return false;

        byte[] record = new byte[sizeof(uint) + sums.Length * sizeof(float)];
        int length = 0;
        Guarded(() => length = RandomAccess.Read(_file!, record, RecordsStart + patch * RecordSize));
        if (length < record.Length || BinaryPrimitives.ReadUInt32LittleEndian(record) != Checksum(patch, record.AsSpan(sizeof(uint))))
            return false;

        record.AsSpan(sizeof(uint)).CopyTo(MemoryMarshal.AsBytes(sums));
        return true;
    }

    public void Write(int patch, ReadOnlySpan<float> sums)
    {
        byte[] record = GC.AllocateUninitializedArray<byte>(sizeof(uint) + sums.Length * sizeof(float));
        MemoryMarshal.AsBytes(sums).CopyTo(record.AsSpan(sizeof(uint)));
        Guarded(() =>
        {
            _waiting[patch] = record;
            bool isFull = _waiting.Count * RecordSize > MemoryBudget;
            bool isDue = HasFile || Stopwatch.GetElapsedTime(_opened) >= patience;
            if (isDue || (isFull && Stopwatch.GetElapsedTime(_dropped) >= CheapPatch * _waiting.Count))
                Store();
            else if (isFull)
                Drop();
        });
    }

    /// <summary>Gives the size of the file, or null if there is none.</summary>
    public long? Save()
    {
        long? size = null;
        Guarded(() =>
        {
            Store();
            size = HasFile ? RandomAccess.GetLength(_file!) : null;
        });
        return size;
    }

    /// <summary>Drops the paths that it holds, with their file. One that it has neither written nor taken up is left alone.</summary>
    public void Forget() => Guarded(Remove);

    /// <summary>From now on the file gives way to a picture that needs its room.</summary>
    public void OfferRoom() => _offer = DiskRoom.Offer(path, () =>
    {
        bool hadFile = HasFile;
        if (hadFile)
            GiveUp("the picture needs the room");
        return hadFile;
    });

    public void Dispose()
    {
        _offer?.Dispose();
        _file?.Dispose();
    }

    private static uint Checksum(int patch, ReadOnlySpan<byte> bytes)
    {
        uint sum = BitOperations.Crc32C(uint.MaxValue, (uint)patch);
        foreach (uint word in MemoryMarshal.Cast<byte, uint>(bytes))
            sum = BitOperations.Crc32C(sum, word);
        return sum | 1;
    }

    private void Store()
    {
        if (!HasFile && _waiting.Count > 0)
            Create();
        foreach ((int patch, byte[] record) in _waiting)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(record, Checksum(patch, record.AsSpan(sizeof(uint))));
            RandomAccess.Write(_file!, record, RecordsStart + patch * RecordSize);
        }

        _waiting.Clear();
    }

    private void Drop()
    {
        _waiting.Clear();
        _dropped = Stopwatch.GetTimestamp();
    }

    private void Create()
    {
        if (!ReadStart().AsSpan().StartsWith(Magic) && RandomAccess.GetLength(_file!) > 0)
            throw new IOException("another file has that name");

        byte[] start = [.. Header(_floatsInPatch), .. Encoding.UTF8.GetBytes(origin.Device ?? "")];
        Array.Resize(ref start, RecordsStart);
        HasFile = true;
        RandomAccess.SetLength(_file!, 0);
        RandomAccess.Write(_file!, start, 0);
    }

    private void Remove()
    {
        _waiting.Clear();
        if (!HasFile)
            return;
        _file!.Dispose();
        (_file, HasFile) = (null, false);
        File.Delete(path);
    }

    private byte[] ReadStart()
    {
        byte[] start = new byte[RecordsStart];
        _file ??= File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        RandomAccess.Read(_file, start, 0);
        return start;
    }

    private byte[] Header(int floatsInPatch)
    {
        Fingerprint made = fingerprint();
        using var identity = new MemoryStream();
        using var writer = new BinaryWriter(identity);
        writer.Write(made.Settings);
        Fingerprint.WriteFiles(writer, made.Files);
        byte[] header = [.. Magic, 0, 0, 0, 0, 0, 0, 0, 0, .. SHA256.HashData(identity.ToArray())];
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(Magic.Length), Version);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(Magic.Length + sizeof(int)), floatsInPatch);
        return header;
    }

    private void Guarded(Action action)
    {
        lock (_gate)
        {
            try
            {
                if (!_hasFailed)
                    action();
            }
            catch (Exception failure) when (OutputFile.IsFileFailure(failure))
            {
                GiveUp(FileFailure.Describe(failure));
            }
        }
    }

    /// <summary>The picture matters more than the means to continue it, so a failure only ends those, and gives their room back.</summary>
    private void GiveUp(string reason)
    {
        lock (_gate)
        {
            _hasFailed = true;
            warn($"cannot keep the paths in '{path}': {reason}; this picture cannot be taken further");
            try
            {
                Remove();
            }
            catch (Exception failure) when (OutputFile.IsFileFailure(failure))
            {
                // The folder is out of reach, which writing the picture will report.
            }
        }
    }
}
