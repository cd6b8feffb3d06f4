using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>A decompressed tile or block of scanlines, in a pooled array.</summary>
internal sealed class ExrChunk(ExrHeader header, PixelRect bounds, byte[] raw) : IDisposable
{
    /// <summary>Fills the pixels that the chunk shares with the area.</summary>
    /// <param name="channels">The channel for each component of a pixel. One that is -1 or not given is 0, or 1 for alpha.</param>
    public void CopyTo(ReadOnlySpan<int> channels, PixelRect area, Span<Vector4> pixels)
    {
        PixelRect part = bounds.Intersect(area);
        if (part.IsEmpty)
            return;
        Span<int> starts = stackalloc int[channels.Length];
        for (int component = 0; component < channels.Length; component++)
        {
            for (int earlier = 0; earlier < channels[component]; earlier++)
                starts[component] += header.Channels[earlier].Size * bounds.Width;
        }

        int rowLength = header.PixelSize * bounds.Width;
        for (int y = part.Y; y < part.Bottom; y++)
        {
            Span<Vector4> row = pixels.Slice(area.IndexOf(part.X, y), part.Width);
            row.Fill(Vector4.UnitW);
            for (int component = 0; component < channels.Length; component++)
            {
                if (channels[component] < 0)
                    continue;
                ExrChannel channel = header.Channels[channels[component]];
                int start = (y - bounds.Y) * rowLength + starts[component] + (part.X - bounds.X) * channel.Size;
                Spread(raw.AsSpan(start, part.Width * channel.Size), channel.Type, MemoryMarshal.Cast<Vector4, float>(row)[component..]);
            }
        }
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(raw);

    /// <summary>Converts samples into every fourth float.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Spread(ReadOnlySpan<byte> samples, ExrSampleType type, Span<float> target)
    {
        if (type == ExrSampleType.Half)
        {
            ReadOnlySpan<Half> halves = MemoryMarshal.Cast<byte, Half>(samples);
            for (int i = 0; i < halves.Length; i++)
                target[4 * i] = (float)halves[i];
            return;
        }
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<byte, uint>(samples);
        for (int i = 0; i < words.Length; i++)
            target[4 * i] = type == ExrSampleType.Float ? BitConverter.UInt32BitsToSingle(words[i]) : words[i];
    }
}
