using System.Numerics;

namespace Sunlit.Imaging.Sinks;

/// <summary>Gives one picture to several sinks, and owns them.</summary>
internal sealed class FanOutSink(params IPictureSink[] sinks) : IPictureSink
{
    /// <summary>Keeps the disk, and the memory of a whole picture, out of a measurement.</summary>
    public static FanOutSink Nowhere { get; } = new();

    public void Begin(PictureLayout layout)
    {
        foreach (IPictureSink sink in sinks)
            sink.Begin(layout);
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        foreach (IPictureSink sink in sinks)
            sink.Write(bucket, layer, pixels);
    }

    public void Finish() => FinishAll(sinks);

    public void Dispose()
    {
        foreach (IPictureSink sink in sinks)
            sink.Dispose();
    }

    /// <summary>One output that fails does not cost the user the others; the first failure is reported after them.</summary>
    public static void FinishAll(IPictureSink[] sinks)
    {
        PictureWriteException? first = null;
        foreach (IPictureSink sink in sinks)
        {
            try
            {
                sink.Finish();
            }
            catch (PictureWriteException failure)
            {
                first ??= failure;
            }
        }
        if (first is not null)
            throw first;
    }
}
