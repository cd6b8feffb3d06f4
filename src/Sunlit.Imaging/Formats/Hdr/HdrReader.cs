using System.Globalization;
using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging.Formats.Hdr;

/// <summary>Reads Radiance HDR, flat or with either kind of runs, in any orientation. Like Sunflow, it ignores EXPOSURE.</summary>
internal static class HdrReader
{
    /// <summary>A pixel and two codes can make the longest row.</summary>
    private const int BestRatio = ReadLimits.LongestSide / 3 + 1;

    public static TextureImage Read(byte[] file)
    {
        var reader = new ByteReader(file);
        bool isXyz = false;
        for (string line = NextLine(ref reader); line.Length > 0; line = NextLine(ref reader))
            isXyz |= line == "FORMAT=32-bit_rle_xyze";

        (Axis outer, Axis inner) = ReadAxes(NextLine(ref reader));
        (long width, long height) = inner.IsX ? (inner.Length, outer.Length) : (outer.Length, inner.Length);
        ReadLimits.CheckSize(width, height, pixelBytes: 16);
        ReadLimits.CheckEnoughData(4 * width * height, reader.Rest.Length, BestRatio);

        // A file with room for every pixel has no old runs, though a careless writer may have left a pixel that looks like one.
        bool mayRepeat = reader.Rest.Length < 4 * width * height;
        var pixels = new Vector4[width * height];
        var scanline = new Vector4[inner.Length];
        byte[] planes = new byte[4 * inner.Length];
        for (int line = 0; line < outer.Length; line++)
        {
            ReadScanline(ref reader, planes, scanline, mayRepeat);
            long start = outer.Offset(line, width);
            for (int i = 0; i < scanline.Length; i++)
                pixels[start + inner.Offset(i, width)] = isXyz ? new(ColorMatrix.XyzToRgb * scanline[i].AsVector3(), 1) : scanline[i];
        }
        return new TextureImage((int)width, (int)height, pixels, isLinear: true);
    }

    private static string NextLine(ref ByteReader reader) => reader.TextUntil((byte)'\n').Trim();

    private static (Axis Outer, Axis Inner) ReadAxes(string line)
    {
        if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var first, var firstLength, var second, var secondLength]
            && ReadAxis(first, firstLength) is { } outer
            && ReadAxis(second, secondLength) is { } inner
            && outer.IsX != inner.IsX)
        {
            return (outer, inner);
        }
        throw ReadLimits.Damaged("its size is not of the form '-Y height +X width'");
    }

    private static Axis? ReadAxis(string name, string length) =>
        name is "+X" or "-X" or "+Y" or "-Y" && long.TryParse(length, NumberStyles.None, CultureInfo.InvariantCulture, out long count)
            ? new Axis(name[1] == 'X', name is "-X" or "+Y", count)
            : null;

    private static void ReadScanline(ref ByteReader reader, byte[] planes, Vector4[] scanline, bool mayRepeat)
    {
        int count = scanline.Length;
        if (reader.Rest is not [2, 2, < 128 and var high, var low, ..] || (high << 8 | low) != count)
        {
            ReadPixels(ref reader, scanline, mayRepeat);
            return;
        }

        reader.Take(4);
        for (int plane = 0; plane < 4; plane++)
            ReadRuns(ref reader, planes.AsSpan(plane * count, count));
        for (int i = 0; i < count; i++)
            scanline[i] = Rgbe.Decode(planes[i], planes[count + i], planes[2 * count + i], planes[3 * count + i]);
    }

    /// <summary>
    /// In the oldest files, 1 1 1 N repeats the last pixel N times, and each such code that follows counts 256 times as much.
    /// </summary>
    private static void ReadPixels(ref ByteReader reader, Span<Vector4> scanline, bool mayRepeat)
    {
        for (int done = 0, shift = 0; done < scanline.Length;)
        {
            ReadOnlySpan<byte> code = reader.Take(4);
            if (code is not [1, 1, 1, var repeats] || done == 0 || !mayRepeat)
            {
                scanline[done++] = Rgbe.Decode(code[0], code[1], code[2], code[3]);
                shift = 0;
                continue;
            }
            if (shift > 16 || repeats << shift > scanline.Length - done)
                throw ReadLimits.Damaged("a run does not fit its row");
            scanline.Slice(done, repeats << shift).Fill(scanline[done - 1]);
            done += repeats << shift;
            shift += 8;
        }
    }

    private static void ReadRuns(ref ByteReader reader, Span<byte> plane)
    {
        while (!plane.IsEmpty)
        {
            int code = reader.Byte();
            int length = code > 128 ? code - 128 : code;
            if (length == 0 || length > plane.Length)
                throw ReadLimits.Damaged("a run does not fit its row");
            if (code > 128)
                plane[..length].Fill(reader.Byte());
            else
                reader.Take(length).CopyTo(plane);
            plane = plane[length..];
        }
    }

    private readonly record struct Axis(bool IsX, bool IsReversed, long Length)
    {
        public long Offset(int index, long width) => (IsReversed ? Length - 1 - index : index) * (IsX ? 1 : width);
    }
}
