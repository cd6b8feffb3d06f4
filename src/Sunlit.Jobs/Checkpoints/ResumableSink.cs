using System.Numerics;
using Sunlit.Imaging;

namespace Sunlit.Jobs.Checkpoints;

/// <summary>
/// Stands between the renderer and the output: it starts the output off with a checkpoint's buckets, and gives the checkpoint the new
/// ones. Finishing the output is left to its owner, who may do so while the next picture renders.
/// </summary>
internal sealed class ResumableSink(IPictureSink output, Checkpointer? checkpointer) : IPictureSink
{
    private HashSet<PixelRect>? _restored;

    /// <summary>Null until the picture has begun.</summary>
    public PictureLayout? Layout { get; private set; }

    /// <summary>Told how many buckets came from the checkpoint, if there is one, and whether they are all.</summary>
    public Action<int, bool>? Restored { get; init; }

    public bool IsRestored(PixelRect bucket) => _restored?.Contains(bucket) ?? false;

    public void Begin(PictureLayout layout)
    {
        Layout = layout;
        output.Begin(layout);
        _restored = checkpointer?.Replay(output, layout.Layers.Count + 1);
        if (_restored is not null)
            Restored?.Invoke(_restored.Count, _restored.Sum(bucket => bucket.Area) == layout.Region.Area);
        checkpointer?.Start();
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        checkpointer?.Add(bucket, layer, pixels, endsBucket: layer == Layout!.Layers.Count);
        output.Write(bucket, layer, pixels);
    }

    public void Finish()
    {
    }

    public void Dispose()
    {
    }
}
