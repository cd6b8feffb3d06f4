using System.IO.Compression;
using System.Numerics;

namespace Sunlit.Imaging.Formats.Png;

/// <summary>
/// Reads every kind of PNG, ignoring gamma and profiles as Sunflow does. It is our own because most textures are PNG, and starting
/// ImageSharp takes longer than a small render.
/// </summary>
internal static class PngReader
{
    private static readonly Pass[] AllAtOnce = [new(0, 0, 1, 1)];

    private static readonly Pass[] Interlaced =
        [new(0, 0, 8, 8), new(4, 0, 8, 8), new(0, 4, 4, 8), new(2, 0, 4, 4), new(0, 2, 2, 4), new(1, 0, 2, 2), new(0, 1, 1, 2)];

    public static TextureImage Read(byte[] file)
    {
        var reader = new ByteReader(file.AsSpan(PngFormat.Signature.Length));
        var header = new ByteReader(NextChunk(ref reader, out ReadOnlySpan<byte> type));
        if (!type.SequenceEqual("IHDR"u8))
            throw ReadLimits.Damaged("it does not start with a header");
        long width = header.BigEndianUInt32();
        long height = header.BigEndianUInt32();
        ReadLimits.CheckSize(width, height);
        int depth = header.Byte();
        var pixels = new PngPixels(header.Byte(), depth);
        if (header.Take(3) is not [0, 0, <= 1 and var interlace])
            throw ReadLimits.Damaged("its header names an unknown method");

        using MemoryStream compressed = ReadChunks(ref reader, pixels);
        ReadLimits.CheckEnoughData(width * height * pixels.Bits / 8, compressed.Length, ReadLimits.BestDeflateRatio);
        TextureImage image = pixels.IsDeep
            ? new TextureImage((int)width, (int)height, new Vector4[width * height], isLinear: false)
            : new TextureImage((int)width, (int)height, new uint[width * height]);
        using ZLibStream rows = Zlib.Decompressor(compressed);
        foreach (Pass pass in interlace == 0 ? AllAtOnce : Interlaced)
            ReadPass(rows, pass, pixels, image);
        return image;
    }

    private static MemoryStream ReadChunks(ref ByteReader reader, PngPixels pixels)
    {
        var compressed = new MemoryStream(reader.Rest.Length);
        while (true)
        {
            ReadOnlySpan<byte> body = NextChunk(ref reader, out ReadOnlySpan<byte> type);
            if (type.SequenceEqual("IEND"u8))
                break;
            if (type.SequenceEqual("IDAT"u8))
                compressed.Write(body);
            else if (type.SequenceEqual("PLTE"u8))
                pixels.SetPalette(body);
            else if (type.SequenceEqual("tRNS"u8))
                pixels.SetTransparency(body);
        }
        if (pixels.LacksPalette)
            throw ReadLimits.Damaged("its palette is missing");
        compressed.Position = 0;
        return compressed;
    }

    private static ReadOnlySpan<byte> NextChunk(scoped ref ByteReader reader, out ReadOnlySpan<byte> type)
    {
        uint length = reader.BigEndianUInt32();
        ReadOnlySpan<byte> chunk = reader.Take((int)Math.Min(length + 4L, int.MaxValue));
        uint checksum = reader.BigEndianUInt32();
        type = chunk[..4];

        // Only chunks that start with a capital are essential. Editors often leave wrong checksums on the others.
        if (char.IsAsciiLetterUpper((char)type[0]) && checksum != PngFormat.Crc(chunk))
            throw ReadLimits.Damaged("a checksum is wrong");
        return chunk[4..];
    }

    private static void ReadPass(ZLibStream rows, Pass pass, PngPixels pixels, TextureImage image)
    {
        int count = (image.Width - pass.X + pass.StepX - 1) / pass.StepX;
        if (count == 0)
            return;
        int pixelSize = Math.Max(1, pixels.Bits / 8);
        byte[] row = new byte[pixelSize + (count * pixels.Bits + 7) / 8];
        byte[] above = new byte[row.Length];
        for (int y = pass.Y; y < image.Height; y += pass.StepY)
        {
            // The filter's number lands on the last of the zeros that lead the row.
            Zlib.Read(rows, row.AsSpan(pixelSize - 1));
            byte filter = row[pixelSize - 1];
            row[pixelSize - 1] = 0;
            PngFilters.Undo(filter, row, above, pixelSize);

            int first = y * image.Width + pass.X;
            if (pixels.IsDeep)
                pixels.ToFloats(row.AsSpan(pixelSize), count, image.Floats.AsSpan(first), pass.StepX);
            else
                pixels.ToBytes(row.AsSpan(pixelSize), count, image.Bytes.AsSpan(first), pass.StepX);
            (row, above) = (above, row);
        }
    }

    private readonly record struct Pass(int X, int Y, int StepX, int StepY);
}
