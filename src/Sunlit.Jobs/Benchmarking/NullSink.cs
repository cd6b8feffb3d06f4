using System.Numerics;
using Sunlit.Imaging;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>Keeps the disk, and the memory of a whole picture, out of a measurement.</summary>
internal sealed class NullSink : IPictureSink
{
    public void Begin(PictureLayout layout)
    {
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
    }

    public void Finish()
    {
    }

    public void Dispose()
    {
    }
}
