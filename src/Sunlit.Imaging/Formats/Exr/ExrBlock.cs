namespace Sunlit.Imaging.Formats.Exr;

/// <summary>Where the samples of an uncompressed chunk lie: row by row, and in each row the channels that have samples there.</summary>
internal sealed class ExrBlock(ExrChannel[] channels, PixelRect bounds)
{
    public ExrChannel[] Channels => channels;

    public int Length => channels.Sum(SizeOf);

    /// <summary>Each row of each channel, in the order stored.</summary>
    public IEnumerable<(int Channel, int Row, Range Bytes)> Runs
    {
        get
        {
            int[] rows = new int[channels.Length];
            for (int y = bounds.Y, start = 0; y < bounds.Bottom; y++)
            {
                for (int index = 0; index < channels.Length; index++)
                {
                    if (y % channels[index].StepY == 0)
                        yield return (index, rows[index]++, start..(start += WidthOf(channels[index]) * channels[index].Size));
                }
            }
        }
    }

    public int WidthOf(ExrChannel channel) => Multiples(channel.StepX, bounds.X, bounds.Right);

    public int HeightOf(ExrChannel channel) => Multiples(channel.StepY, bounds.Y, bounds.Bottom);

    public int SizeOf(ExrChannel channel) => WidthOf(channel) * HeightOf(channel) * channel.Size;

    /// <summary>The place of a channel when each lies whole after the one before, as most methods of compression have them.</summary>
    public Range PlaneOf(int channel)
    {
        int start = channels.Take(channel).Sum(SizeOf);
        return start..(start + SizeOf(channels[channel]));
    }

    public void Interleave(ReadOnlySpan<byte> planes, Span<byte> raw)
    {
        Range[] places = [.. Enumerable.Range(0, channels.Length).Select(PlaneOf)];
        foreach ((int channel, int row, Range bytes) in Runs)
            planes[places[channel]].Slice(row * raw[bytes].Length, raw[bytes].Length).CopyTo(raw[bytes]);
    }

    private static int Multiples(int step, int start, int end) =>
        (int)(Math.Ceiling((double)end / step) - Math.Ceiling((double)start / step));
}
