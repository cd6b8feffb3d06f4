namespace Sunlit.Imaging.Formats.Tga;

/// <summary>Reads TGA: true colour, grey or with a colour map, raw or run-length coded. Like Sunflow, it never mirrors the rows.</summary>
internal static class TgaReader
{
    private const int Mapped = 1;
    private const int TrueColor = 2;
    private const int Grey = 3;
    private const int RunLengthFlag = 8;
    private const int TopRowFirstFlag = 32;
    private const int AlphaBitsMask = 15;
    private const int LongestRun = 128;
    private const uint Opaque = 0xFF000000;

    /// <summary>TGA has no signature, so this is asked last.</summary>
    public static bool CouldBe(ReadOnlySpan<byte> start) =>
        start.Length >= 18 && start[1] <= 1 && (start[2] & ~RunLengthFlag) is Mapped or TrueColor or Grey;

    public static TextureImage Read(byte[] file)
    {
        var reader = new ByteReader(file);
        int commentLength = reader.Byte();
        bool hasMap = reader.Byte() == 1;
        int type = reader.Byte();
        int firstEntry = reader.UInt16();
        int entries = reader.UInt16();
        int entryBits = reader.Byte();
        reader.Take(4);
        int width = reader.UInt16();
        int height = reader.UInt16();
        int bits = reader.Byte();
        int descriptor = reader.Byte();
        reader.Take(commentLength);
        ReadLimits.CheckSize(width, height);

        int kind = type & ~RunLengthFlag;
        if (kind == TrueColor ? !IsColorDepth(bits) : bits is not (8 or 16))
            throw ReadLimits.Damaged($"a TGA of type {type} cannot have {bits} bits a pixel");
        uint[] map = hasMap ? ReadMap(ref reader, firstEntry, entries, entryBits) : [];
        int size = (bits + 7) / 8;
        ReadLimits.CheckEnoughData((long)width * height * size, reader.Rest.Length, type == kind ? 1 : LongestRun);

        uint[] pixels = new uint[width * height];
        ReadPixels(ref reader, pixels, kind, size, hasRuns: type != kind, map);
        if ((descriptor & TopRowFirstFlag) == 0)
            FlipRows(pixels, width, height);

        // Sunflow stores premultiplied alpha without declaring it. Others who declare none leave the fourth byte zero.
        bool declaresAlpha = (descriptor & AlphaBitsMask) != 0;
        if (!declaresAlpha && !pixels.AsSpan().ContainsAnyExceptInRange(0u, ~Opaque) && pixels.AsSpan().ContainsAnyExcept(0u))
        {
            foreach (ref uint pixel in pixels.AsSpan())
                pixel |= Opaque;
        }
        return new TextureImage(width, height, pixels) { IsPremultiplied = !declaresAlpha };
    }

    private static bool IsColorDepth(int bits) => bits is 15 or 16 or 24 or 32;

    private static uint[] ReadMap(ref ByteReader reader, int firstEntry, int entries, int bits)
    {
        if (entries > 0 && !IsColorDepth(bits))
            throw ReadLimits.Damaged($"its colour map has {bits} bits a colour");
        uint[] map = new uint[firstEntry + entries];
        for (int i = firstEntry; i < map.Length; i++)
            map[i] = Color(reader.Take((bits + 7) / 8));
        return map;
    }

    private static void ReadPixels(ref ByteReader reader, Span<uint> pixels, int kind, int size, bool hasRuns, uint[] map)
    {
        while (!pixels.IsEmpty)
        {
            int code = hasRuns ? reader.Byte() : 0;
            int count = hasRuns ? Math.Min(code % LongestRun + 1, pixels.Length) : pixels.Length;
            if (code >= LongestRun)
            {
                pixels[..count].Fill(Pixel(reader.Take(size), kind, map));
            }
            else
            {
                for (int i = 0; i < count; i++)
                    pixels[i] = Pixel(reader.Take(size), kind, map);
            }
            pixels = pixels[count..];
        }
    }

    private static uint Pixel(ReadOnlySpan<byte> stored, int kind, uint[] map)
    {
        if (kind == TrueColor)
            return Color(stored);
        if (kind == Grey)
            return TextureImage.Pack(stored[0], stored[0], stored[0], stored.Length > 1 ? stored[1] : 255);
        int index = stored.Length > 1 ? stored[0] | stored[1] << 8 : stored[0];
        return index < map.Length ? map[index] : throw ReadLimits.Damaged("a pixel is not in the colour map");
    }

    private static uint Color(ReadOnlySpan<byte> stored)
    {
        if (stored.Length > 2)
            return TextureImage.Pack(stored[2], stored[1], stored[0], stored.Length > 3 ? stored[3] : 255);
        int packed = stored[0] | stored[1] << 8;
        return TextureImage.Pack(Widen(packed >> 10), Widen(packed >> 5), Widen(packed), 255);

        static int Widen(int fiveBits) => ((fiveBits & 31) * 255 + 15) / 31;
    }

    private static void FlipRows(uint[] pixels, int width, int height)
    {
        Array.Reverse(pixels);
        for (int y = 0; y < height; y++)
            Array.Reverse(pixels, y * width, width);
    }
}
