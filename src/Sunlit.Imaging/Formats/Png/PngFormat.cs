using System.Buffers.Binary;

namespace Sunlit.Imaging.Formats.Png;

/// <summary>PNG's chunks and checksums.</summary>
internal static class PngFormat
{
    private const uint AdlerModulus = 65521;

    /// <summary>Four tables, so that the checksum advances four bytes at a time.</summary>
    private static readonly uint[] CrcTables = TabulateCrc();

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    /// <summary>Wraps a body in its length, type and checksum.</summary>
    public static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> body)
    {
        byte[] chunk = new byte[body.Length + 12];
        BinaryPrimitives.WriteInt32BigEndian(chunk, body.Length);
        type.CopyTo(chunk.AsSpan(4));
        body.CopyTo(chunk.AsSpan(8));
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(8 + body.Length), Crc(chunk.AsSpan(4, 4 + body.Length)));
        return chunk;
    }

    public static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint[] tables = CrcTables;
        uint crc = uint.MaxValue;
        for (; bytes.Length >= 4; bytes = bytes[4..])
        {
            crc ^= BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            crc = tables[768 + (crc & 255)] ^ tables[512 + (crc >> 8 & 255)] ^ tables[256 + (crc >> 16 & 255)] ^ tables[crc >> 24];
        }
        foreach (byte next in bytes)
            crc = tables[(crc ^ next) & 255] ^ crc >> 8;
        return ~crc;
    }

    /// <summary>The Adler-32 checksum of two runs of bytes joined, from the checksum of each.</summary>
    public static uint JoinAdler(uint first, uint second, long secondLength)
    {
        ulong firstSum = (first & 0xFFFF) + AdlerModulus - 1;
        ulong sum = (firstSum + (second & 0xFFFF)) % AdlerModulus;
        ulong sumOfSums = ((first >> 16) + (second >> 16) + (ulong)secondLength * firstSum) % AdlerModulus;
        return (uint)(sumOfSums << 16 | sum);
    }

    private static uint[] TabulateCrc()
    {
        uint[] tables = new uint[4 * 256];
        for (uint value = 0; value < 256; value++)
        {
            uint crc = value;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc & 1) * 0xEDB88320 ^ crc >> 1;
            tables[value] = crc;
        }
        for (int i = 256; i < tables.Length; i++)
            tables[i] = tables[tables[i - 256] & 255] ^ tables[i - 256] >> 8;
        return tables;
    }
}
