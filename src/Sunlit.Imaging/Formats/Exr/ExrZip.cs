using System.IO.Compression;
using System.Runtime.Intrinsics;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>OpenEXR's ZIP, RLE and PXR24. The first two put the even bytes before the odd ones, and take differences.</summary>
internal static class ExrZip
{
    /// <summary>Appends the compressed bytes to the output. The scratch space is as long as the input.</summary>
    public static void Compress(ReadOnlySpan<byte> raw, Span<byte> scratch, Stream output)
    {
        int half = raw.Length / 2;
        for (int i = 0; i < half; i++)
        {
            scratch[i] = raw[2 * i];
            scratch[half + i] = raw[2 * i + 1];
        }

        // From the end, so that each byte still finds its neighbour unchanged.
        int end = scratch.Length;
        for (; end > Vector128<byte>.Count; end -= Vector128<byte>.Count)
        {
            Span<byte> run = scratch[(end - Vector128<byte>.Count - 1)..];
            (Vector128.Create<byte>(run[1..]) - Vector128.Create<byte>(run) + Vector128.Create((byte)128)).CopyTo(run[1..]);
        }
        for (int i = end - 1; i > 0; i--)
            scratch[i] = (byte)(scratch[i] - scratch[i - 1] + 128);

        using ZLibStream compressor = Zlib.Compressor(output);
        compressor.Write(scratch);
    }

    public static void Decompress(ArraySegment<byte> stored, Span<byte> scratch, Span<byte> raw)
    {
        using ZLibStream decompressor = Zlib.Decompressor(new MemoryStream(stored.Array!, stored.Offset, stored.Count));
        Zlib.Read(decompressor, scratch);

        // The checksum is tested only on reading past the end.
        Zlib.ReadEnd(decompressor);
        Restore(scratch, raw);
    }

    public static void ExpandRuns(ReadOnlySpan<byte> stored, Span<byte> expanded)
    {
        var reader = new ByteReader(stored);
        for (Span<byte> rest = expanded; !rest.IsEmpty;)
        {
            int code = (sbyte)reader.Byte();
            int length = code < 0 ? -code : code + 1;
            if (length > rest.Length)
                throw ReadLimits.Damaged("a run does not fit its row");
            if (code < 0)
                reader.Take(length).CopyTo(rest);
            else
                rest[..length].Fill(reader.Byte());
            rest = rest[length..];
        }
    }

    /// <summary>Each row holds differences between samples, their high bytes first. A float has lost its lowest byte.</summary>
    public static void DecompressPxr24(ReadOnlySpan<byte> stored, ExrBlock block, Span<byte> raw)
    {
        static int KeptOf(ExrChannel channel) => channel.Type == ExrSampleType.Float ? 3 : channel.Size;
        var reader = new ByteReader(Zlib.Inflate(stored, block.Channels.Sum(each => block.SizeOf(each) / each.Size * KeptOf(each))));
        foreach ((int index, _, Range bytes) in block.Runs)
        {
            (int size, int kept) = (block.Channels[index].Size, KeptOf(block.Channels[index]));
            Span<byte> row = raw[bytes];
            int count = row.Length / size;
            ReadOnlySpan<byte> split = reader.Take(kept * count);
            uint sample = 0;
            for (int x = 0; x < count; x++)
            {
                for (int part = 0; part < kept; part++)
                    sample += (uint)split[part * count + x] << 8 * (size - 1 - part);
                for (int part = 0; part < size; part++)
                    row[x * size + part] = (byte)(sample >> 8 * part);
            }
        }
    }

    public static void Restore(ReadOnlySpan<byte> differences, Span<byte> raw)
    {
        int value = 128;
        int next = 0;
        for (int parity = 0; parity < 2; parity++)
        {
            for (int i = parity; i < raw.Length; i += 2)
            {
                value += differences[next++] - 128;
                raw[i] = (byte)value;
            }
        }
    }
}
