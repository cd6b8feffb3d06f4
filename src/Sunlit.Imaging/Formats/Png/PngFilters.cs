using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sunlit.Imaging.Formats.Png;

/// <summary>PNG stores each byte as its difference from a guess, made from the pixels to the left and above.</summary>
internal static class PngFilters
{
    private const byte None = 0;
    private const byte Sub = 1;
    private const byte Up = 2;
    private const byte Average = 3;
    private const byte Paeth = 4;

    /// <summary>Writes the filter's number and then the filtered row. With no row above, it looks only to the left.</summary>
    public static void Apply(ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, int pixelSize, Span<byte> target)
    {
        target[0] = above.IsEmpty ? Sub : Average;
        target = target.Slice(1, row.Length);
        if (above.IsEmpty)
        {
            for (int at = 0; at < row.Length; at++)
                target[at] = (byte)(row[at] - (at < pixelSize ? 0 : row[at - pixelSize]));
            return;
        }

        above = above[..row.Length];
        int i = 0;
        for (; i < pixelSize; i++)
            target[i] = (byte)(row[i] - (above[i] >> 1));
        for (; i + Vector128<byte>.Count <= row.Length; i += Vector128<byte>.Count)
        {
            Vector128<byte> left = Vector128.LoadUnsafe(in row[i - pixelSize]);
            Vector128<byte> up = Vector128.LoadUnsafe(in above[i]);

            // The bits that two bytes share, and half of those that differ, make their mean without overflow.
            Vector128<byte> halved = ((left ^ up).AsUInt16() >>> 1).AsByte() & Vector128.Create((byte)127);
            (Vector128.LoadUnsafe(in row[i]) - ((left & up) + halved)).StoreUnsafe(ref target[i]);
        }
        for (; i < row.Length; i++)
            target[i] = (byte)(row[i] - ((row[i - pixelSize] + above[i]) >> 1));
    }

    /// <summary>Restores a row in place. Both rows start with one pixel of zeros, which stands for what lies left of the picture.</summary>
    public static void Undo(byte filter, Span<byte> row, ReadOnlySpan<byte> above, int pixelSize)
    {
        switch (filter)
        {
            case None:
                break;
            case Sub:
                for (int i = pixelSize; i < row.Length; i++)
                    row[i] += row[i - pixelSize];
                break;
            case Up:
                for (int i = pixelSize; i < row.Length; i++)
                    row[i] += above[i];
                break;
            case Average:
                for (int i = pixelSize; i < row.Length; i++)
                    row[i] += (byte)((row[i - pixelSize] + above[i]) >> 1);
                break;
            case Paeth:
                for (int i = pixelSize; i < row.Length; i++)
                    row[i] += (byte)PaethGuess(row[i - pixelSize], above[i], above[i - pixelSize]);
                break;
            default:
                throw ReadLimits.Damaged("a row has an unknown filter");
        }
    }

    /// <summary>
    /// Whichever neighbour is nearest to left + up - corner. Masks choose it, as branches on noise would be mispredicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PaethGuess(int left, int up, int corner)
    {
        int toLeft = Magnitude(up - corner);
        int toUp = Magnitude(left - corner);
        int toCorner = Magnitude(left + up - 2 * corner);
        int second = up ^ ((up ^ corner) & (toCorner - toUp) >> 31);
        return left ^ ((left ^ second) & ((toUp - toLeft) | (toCorner - toLeft)) >> 31);
    }

    private static int Magnitude(int value) => (value ^ value >> 31) - (value >> 31);
}
