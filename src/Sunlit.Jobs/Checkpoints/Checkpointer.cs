using System.Diagnostics;
using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Files;
using Sunlit.Rendering.Devices;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>
/// Saves one picture's buckets as they are finished. A short render never touches the disk, nor hashes a file. A checkpoint that cannot
/// be written is reported once and does not stop the render.
/// </summary>
/// <param name="fingerprint">Asked for only when there is a file to read or write.</param>
internal sealed class Checkpointer(string path, TimeSpan interval, Func<Fingerprint> fingerprint, Action<string> warn) : IDisposable
{
    private const long MemoryBudget = 64 << 20;

    private readonly Lock _gate = new();
    private readonly BucketRecords _waiting = new();
    private CheckpointFile? _file;
    private IDisposable? _offer;
    private long _lastSaved = Stopwatch.GetTimestamp();
    private bool _hasFailed;

    /// <summary>Set it from the scene. <see cref="Resume"/> changes it to what the checkpoint was made with.</summary>
    public int BucketSize { get; set; }

    /// <summary>Says whose the new buckets are. <see cref="Resume"/> tells it whose the saved ones were.</summary>
    public PictureOrigin Origin { get; init; } = new();

    public bool HasFile => _file is not null;

    public bool IsOfAnotherBuild => _file is { IsOfAnotherBuild: true };

    /// <summary>Takes up the checkpoint that is there.</summary>
    /// <exception cref="CheckpointException">It cannot be used, and the render starts afresh.</exception>
    public void Resume()
    {
        _file = CheckpointFile.Open(path, fingerprint());
        (BucketSize, Origin.Device) = (_file.BucketSize, _file.Device);
    }

    /// <summary>Writes what has been saved to a sink that has begun, and gives the buckets' places. Null if there is no file.</summary>
    public HashSet<PixelRect>? Replay(IPictureSink sink, int layerCount) => _file?.Replay(sink, layerCount);

    /// <summary>Starts the clock. From now until <see cref="Save"/>, the checkpoint gives way to a picture that needs its room.</summary>
    public void Start()
    {
        _lastSaved = Stopwatch.GetTimestamp();
        _offer = DiskRoom.Offer(path, GiveWay);
    }

    /// <summary>May be called from several threads at once.</summary>
    /// <param name="endsBucket">Whether this is the bucket's last layer.</param>
    public void Add(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels, bool endsBucket)
    {
        lock (_gate)
        {
            if (_hasFailed)
                return;
            _waiting.Add(bucket, layer, pixels);
            bool isDue = endsBucket && Stopwatch.GetElapsedTime(_lastSaved) >= interval;
            if (isDue || _waiting.Length > MemoryBudget)
                Store(commit: isDue);
        }
    }

    /// <summary>Gives whether all that was added is now safe.</summary>
    public bool Save()
    {
        _offer?.Dispose();
        lock (_gate)
        {
            if (!_hasFailed)
                Store(commit: true);
            return !_hasFailed;
        }
    }

    public void Dispose() => Forget();

    /// <summary>Drops all that it has been given. Its file stays until a save replaces it.</summary>
    public void Forget()
    {
        _offer?.Dispose();
        lock (_gate)
        {
            _waiting.Clear();
            _file?.Dispose();
            _file = null;
        }
    }

    private bool GiveWay()
    {
        lock (_gate)
        {
            if (_file is null)
                return false;
            _hasFailed = true;
            _waiting.Clear();
            _file.Dispose();
            _file = null;
            File.Delete(path);
            warn($"the disk is full, so the checkpoint '{path}' is given up to make room for the picture");
            return true;
        }
    }

    private void Store(bool commit)
    {
        try
        {
            // One that was saved before its first bucket names no device, or the wrong one.
            if (_file is { IsEmpty: true })
            {
                _file.Dispose();
                _file = null;
            }

            _file ??= CheckpointFile.Create(path, fingerprint(), BucketSize, Origin.Device);

            // What is on the disk already must not be lost for want of room for the rest.
            if (commit && _file.HasUncommitted)
                _file.Commit();
            _waiting.MoveTo(_file);
            if (!commit)
                return;
            _file.Commit();
            _lastSaved = Stopwatch.GetTimestamp();
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            _hasFailed = true;
            _waiting.Clear();
            warn($"cannot save the checkpoint '{path}': {FileFailure.Describe(failure)}");
            FreeRoom();
        }
    }

    /// <summary>The picture is far smaller than its checkpoint, and may still fit.</summary>
    private void FreeRoom()
    {
        try
        {
            _file?.DropUncommitted();
        }
        catch (IOException)
        {
            // The disk has gone altogether, which writing the picture will report.
        }
    }
}
