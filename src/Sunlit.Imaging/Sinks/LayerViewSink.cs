using System.Buffers;
using System.Numerics;

namespace Sunlit.Imaging.Sinks;

/// <summary>Turns a layer's numbers into opaque colours that a format without negative values can hold.</summary>
internal sealed class LayerViewSink(IPictureSink file, LayerKind kind) : IPictureSink
{
    /// <summary>The pixels of motion between black and full colour.</summary>
    private const float MotionSpan = 128;

    public void Begin(PictureLayout layout) => file.Begin(layout);

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        int count = (int)bucket.Area;
        Vector4[] shown = ArrayPool<Vector4>.Shared.Rent(count);
        for (int i = 0; i < count; i++)
            shown[i] = new Vector4(Show(pixels[i].AsVector3()), 1);
        file.Write(bucket, layer, shown.AsSpan(0, count));
        ArrayPool<Vector4>.Shared.Return(shown);
    }

    public void Finish() => file.Finish();

    public void Dispose() => file.Dispose();

    private Vector3 Show(Vector3 value) => kind switch
    {
        LayerKind.Depth => new Vector3(float.IsFinite(value.X) ? value.X : 0),
        LayerKind.Normal => value == Vector3.Zero ? value : 0.5f * (value + Vector3.One),
        LayerKind.Uv => new Vector3(Wrap(value.X), Wrap(value.Y), 0),
        LayerKind.Id => ColorOfId((uint)value.X),
        LayerKind.Motion => new Vector3(0.5f + value.X / MotionSpan, 0.5f + value.Y / MotionSpan, 0),
        LayerKind.Matte => ColorOfId(BitConverter.SingleToUInt32Bits(value.X)) * value.Y,
        _ => value,
    };

    private static float Wrap(float coordinate) => coordinate == 1 ? 1 : coordinate - MathF.Floor(coordinate);

    /// <summary>An odd factor permutes the 24-bit numbers, so no two ids share a colour, and zero stays black.</summary>
    private static Vector3 ColorOfId(uint id)
    {
        uint color = id * 0x9E57C9;
        return new Vector3(color >> 16 & 255, color >> 8 & 255, color & 255) / 255;
    }
}
