using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>A decompressed tile or block of scanlines, in a pooled array.</summary>
internal sealed class ExrChunk(ExrChannel[] stored, PixelRect bounds, byte[] raw) : IDisposable
{
    /// <summary>Fills the pixels that the chunk shares with the area.</summary>
    /// <param name="channels">The channel for each component of a pixel. One that is -1 or not given is 0, or 1 for alpha.</param>
    public void CopyTo(ReadOnlySpan<int> channels, PixelRect area, Span<Vector4> pixels)
    {
        PixelRect part = bounds.Intersect(area);
        if (part.IsEmpty)
            return;
        for (int y = part.Y; y < part.Bottom; y++)
            pixels.Slice(area.IndexOf(part.X, y), part.Width).Fill(Vector4.UnitW);
        foreach ((int index, int row, Range bytes) in new ExrBlock(stored, bounds).Runs)
        {
            ExrChannel channel = stored[index];
            int y = NextMultiple(bounds.Y, channel.StepY) + row * channel.StepY;
            int x = NextMultiple(part.X, channel.StepX);
            for (int component = 0; component < channels.Length; component++)
            {
                if (channels[component] != index || y < part.Y || y >= part.Bottom || x >= part.Right)
                    continue;
                int skipped = (x - bounds.X) / channel.StepX;
                int count = (part.Right - x - 1) / channel.StepX + 1;
                Span<float> target = MemoryMarshal.Cast<Vector4, float>(pixels.Slice(area.IndexOf(x, y), part.Right - x))[component..];
                Spread(raw.AsSpan(bytes).Slice(skipped * channel.Size, count * channel.Size), channel.Type, target, 4 * channel.StepX);
            }
        }
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(raw);

    private static int NextMultiple(int place, int step) => place + (step - place % step) % step;

    private static void Spread(ReadOnlySpan<byte> samples, ExrSampleType type, Span<float> target, int step)
    {
        if (type == ExrSampleType.Half)
        {
            ReadOnlySpan<Half> halves = MemoryMarshal.Cast<byte, Half>(samples);
            for (int i = 0; i < halves.Length; i++)
                target[step * i] = (float)halves[i];
            return;
        }
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<byte, uint>(samples);
        for (int i = 0; i < words.Length; i++)
            target[step * i] = type == ExrSampleType.Float ? BitConverter.UInt32BitsToSingle(words[i]) : words[i];
    }
}
