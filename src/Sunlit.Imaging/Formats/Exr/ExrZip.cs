using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>OpenEXR's ZIP and RLE methods. Both first put the even bytes before the odd ones, and take differences.</summary>
internal static class ExrZip
{
    /// <summary>Appends the compressed bytes to the output. The scratch space is as long as the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    public static void DecompressRuns(ReadOnlySpan<byte> stored, Span<byte> scratch, Span<byte> raw)
    {
        var reader = new ByteReader(stored);
        for (Span<byte> rest = scratch; !rest.IsEmpty;)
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
        Restore(scratch, raw);
    }

    private static void Restore(ReadOnlySpan<byte> differences, Span<byte> raw)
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
