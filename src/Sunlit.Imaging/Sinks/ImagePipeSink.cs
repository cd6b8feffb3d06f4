using System.Buffers.Binary;
using System.Numerics;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Files;

namespace Sunlit.Imaging.Sinks;

/// <summary>Sunflow's <c>imgpipe</c>: sends buckets down a stream as they are finished. Its rows count from the bottom.</summary>
internal sealed class ImagePipeSink(Action<byte[]> send, OutputOptions options) : IPictureSink
{
    public const string Name = "imgpipe";

    private const int BeginPacket = 5;
    private const int TilePacket = 2;
    private const int EndPacket = 4;
    private const int HeaderLength = 20;

    private readonly DisplayEncoder _encoder = new(options, straightAlpha: false);
    private readonly Lock _gate = new();
    private PictureLayout? _layout;

    public void Begin(PictureLayout layout)
    {
        _layout = layout;
        Send(NewPacket(0, BeginPacket, layout.Width, layout.Height, BitConverter.SingleToInt32Bits(1)));
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        if (_layout is null)
            throw new InvalidOperationException("The sink has not begun.");
        _layout.CheckBucket(bucket, layer, pixels.Length);
        if (layer != 0 || bucket.IsEmpty)
            return;

        int lowest = _layout.Height - bucket.Bottom;
        byte[] packet = NewPacket((int)bucket.Area, TilePacket, bucket.X, bucket.Right - 1, lowest, lowest + bucket.Height - 1);
        for (int y = bucket.Y; y < bucket.Bottom; y++)
        {
            Span<byte> row = packet.AsSpan(HeaderLength + 4 * bucket.Width * (bucket.Bottom - 1 - y));
            _encoder.ToBytes(pixels.Slice(bucket.IndexOf(bucket.X, y), bucket.Width), bucket.X, y, row);
        }
        for (int alpha = HeaderLength + 3; alpha < packet.Length; alpha += 4)
            packet[alpha] = byte.MaxValue;
        Send(packet);
    }

    public void Finish() => Send(NewPacket(0, EndPacket));

    /// <summary>The stream is not ours to close: the frames of an animation follow one another down it.</summary>
    public void Dispose()
    {
    }

    private static byte[] NewPacket(int pixelCount, params ReadOnlySpan<int> fields)
    {
        byte[] packet = new byte[HeaderLength + 4 * pixelCount];
        for (int i = 0; i < fields.Length; i++)
            BinaryPrimitives.WriteInt32BigEndian(packet.AsSpan(4 * i), fields[i]);
        return packet;
    }

    private void Send(byte[] packet)
    {
        try
        {
            lock (_gate)
                send(packet);
        }
        catch (Exception failure) when (OutputFile.IsFileFailure(failure))
        {
            throw OutputFile.Explain(Name, failure);
        }
    }
}
