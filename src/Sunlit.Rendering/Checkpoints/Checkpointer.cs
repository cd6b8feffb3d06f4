using System.Diagnostics;
using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Files;

namespace Sunlit.Rendering.Checkpoints;

/// <summary>
/// Saves one picture's buckets as they are finished. A short render never touches the disk, nor hashes a file. A checkpoint that cannot
/// be written is reported once and does not stop the render.
/// </summary>
/// <param name="fingerprint">Asked for only when there is a file to read or write.</param>
internal sealed class Checkpointer(string path, TimeSpan interval, Func<Fingerprint> fingerprint, Action<string> warn) : IDisposable
{
    private const long MemoryBudget = 64 << 20;

    private readonly Lock gate = new();
    private readonly BucketRecords waiting = new();
    private CheckpointFile? file;
    private long lastSaved = Stopwatch.GetTimestamp();
    private bool hasFailed;

    /// <summary>Set it from the scene. <see cref="Resume"/> changes it to what the checkpoint was made with.</summary>
    public int BucketSize { get; set; }

    public bool HasFile => file is not null;

    /// <summary>Takes up the checkpoint that is there.</summary>
    /// <exception cref="CheckpointException">It cannot be used, and the render starts afresh.</exception>
    public void Resume()
    {
        file = CheckpointFile.Open(path, fingerprint());
        BucketSize = file.BucketSize;
    }

    /// <summary>Writes what has been saved to a sink that has begun, and gives the buckets' places. Null if there is no file.</summary>
    public HashSet<PixelRect>? Replay(IPictureSink sink, int layerCount) => file?.Replay(sink, layerCount);

    /// <summary>Starts the clock.</summary>
    public void Start() => lastSaved = Stopwatch.GetTimestamp();

    /// <summary>May be called from several threads at once.</summary>
    /// <param name="endsBucket">Whether this is the bucket's last layer.</param>
    public void Add(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels, bool endsBucket)
    {
        lock (gate)
        {
            if (hasFailed)
                return;
            waiting.Add(bucket, layer, pixels);
            bool isDue = endsBucket && Stopwatch.GetElapsedTime(lastSaved) >= interval;
            if (isDue || waiting.Length > MemoryBudget)
                Store(commit: isDue);
        }
    }

    /// <summary>Gives whether all that was added is now safe.</summary>
    public bool Save()
    {
        lock (gate)
        {
            if (!hasFailed)
                Store(commit: true);
            return !hasFailed;
        }
    }

    public void Dispose()
    {
        waiting.Clear();
        file?.Dispose();
    }

    private void Store(bool commit)
    {
        try
        {
            file ??= CheckpointFile.Create(path, fingerprint(), BucketSize);
            waiting.MoveTo(file);
            if (!commit)
                return;
            file.Commit();
            lastSaved = Stopwatch.GetTimestamp();
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            hasFailed = true;
            waiting.Clear();
            warn($"cannot save the checkpoint '{path}': {FileFailure.Describe(failure)}");
            FreeRoom();
        }
    }

    /// <summary>The picture is far smaller than its checkpoint, and may still fit.</summary>
    private void FreeRoom()
    {
        try
        {
            file?.DropUncommitted();
        }
        catch (IOException)
        {
            // The disk has gone altogether, which writing the picture will report.
        }
    }
}
