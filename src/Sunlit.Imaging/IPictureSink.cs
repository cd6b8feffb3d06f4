using System.Numerics;

namespace Sunlit.Imaging;

/// <summary>
/// Receives one picture, bucket by bucket. Disposing a sink that has not finished abandons the picture: an earlier file
/// stays as it was. Every member reports a failure of the output as a <see cref="PictureWriteException"/>.
/// </summary>
public interface IPictureSink : IDisposable
{
    void Begin(PictureLayout layout);

    /// <summary>
    /// Takes a bucket's pixels, top row first: premultiplied linear RGBA for layer 0, and as <see cref="LayerKind"/> says for
    /// the others. It may be called from several threads at once and in any order, with each pixel of each layer at most once.
    /// </summary>
    /// <param name="bucket">Its place in the whole picture, which must be inside the layout's region.</param>
    void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels);

    /// <summary>Completes the output, after the last <see cref="Write"/> has returned. Pixels never written are zero.</summary>
    void Finish();
}
