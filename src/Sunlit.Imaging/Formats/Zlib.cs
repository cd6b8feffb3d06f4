using System.IO.Compression;

namespace Sunlit.Imaging.Formats;

/// <summary>The compression that PNG and OpenEXR share.</summary>
internal static class Zlib
{
    /// <summary>
    /// Looks for runs only. What is left of a render after filtering is runs and noise, so a search for repeats takes half as long
    /// again and makes the file no smaller.
    /// </summary>
    public static ZLibStream Compressor(Stream output) =>
        new(output, new ZLibCompressionOptions { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding }, leaveOpen: true);

    public static ZLibStream Decompressor(Stream input) => new(input, CompressionMode.Decompress);

    /// <summary>Unpacks exactly so many bytes.</summary>
    public static byte[] Inflate(ReadOnlySpan<byte> stored, int length)
    {
        ReadLimits.CheckEnoughData(length, stored.Length, ReadLimits.BestDeflateRatio);
        byte[] bytes = new byte[length];
        using ZLibStream decompressor = Decompressor(new MemoryStream(stored.ToArray()));
        Read(decompressor, bytes);
        ReadEnd(decompressor);
        return bytes;
    }

    /// <summary>Fills the target, or says in plain words that the file is damaged.</summary>
    public static void Read(ZLibStream decompressor, Span<byte> target)
    {
        if (ReadUpTo(decompressor, target) < target.Length)
            throw Damaged();
    }

    /// <summary>Makes sure that nothing is left.</summary>
    public static void ReadEnd(ZLibStream decompressor)
    {
        if (ReadUpTo(decompressor, stackalloc byte[1]) > 0)
            throw Damaged();
    }

    private static int ReadUpTo(ZLibStream decompressor, Span<byte> target)
    {
        try
        {
            return decompressor.ReadAtLeast(target, target.Length, throwOnEndOfStream: false);
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            throw Damaged();
        }
    }

    private static InvalidDataException Damaged() => ReadLimits.Damaged("its pixels do not decompress");
}
