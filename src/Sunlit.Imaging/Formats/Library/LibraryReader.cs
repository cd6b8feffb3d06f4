using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;

namespace Sunlit.Imaging.Formats.Library;

/// <summary>Reads JPEG, WebP, BMP and a GIF's first frame with ImageSharp. Only this folder names it, so nothing else loads it.</summary>
internal static class LibraryReader
{
    /// <summary>More pixels a byte than JPEG or GIF can reach with a flat colour.</summary>
    private const int BestRatio = 8192;

    public static TextureImage Read(byte[] file)
    {
        if (file[0] == 0xFF)
            CheckJpegIsWhole(file);
        if (file[0] == 'R' && BitConverter.ToUInt32(file, 4) + 8L > file.Length + 1)
            throw ReadLimits.CutShort();
        IImageDecoder decoder = file[0] switch
        {
            (byte)'B' => new BmpDecoder(),
            (byte)'R' => new WebpDecoder { IgnoreMetadata = true },
            (byte)'G' => new GifDecoder { IgnoreMetadata = true, DecodingMode = FrameDecodingMode.First },
            _ => new JpegDecoder { IgnoreMetadata = true },
        };

        // An empty configuration, so that no other decoder can be reached.
        var configuration = new Configuration();
        IImageInfo size = Guarded(() => ((IImageInfoDetector)decoder).Identify(configuration, new MemoryStream(file), default));
        ReadLimits.CheckSize(size.Width, size.Height);
        // Lossless WebP holds a flat colour of any size in a few bytes, and its sides end at 16,384.
        if (file[0] != 'R')
            ReadLimits.CheckEnoughData((long)size.Width * size.Height, file.Length, BestRatio);
        if (decoder is BmpDecoder)
            CheckBmpIsWhole(file, size);

        using Image<Rgba32> image = Guarded(() => decoder.Decode<Rgba32>(configuration, new MemoryStream(file), default));
        uint[] pixels = new uint[image.Width * image.Height];
        image.CopyPixelDataTo(MemoryMarshal.Cast<uint, Rgba32>(pixels.AsSpan()));
        return new TextureImage(image.Width, image.Height, pixels);
    }

    /// <summary>ImageSharp meets damaged files with exceptions of many kinds, whose words are not for users.</summary>
    private static T Guarded<T>(Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InvalidDataException("the file is damaged, or a variant of its format that cannot be read", failure);
        }
    }

    /// <summary>ImageSharp would fill in the missing part of a JPEG without a word.</summary>
    private static void CheckJpegIsWhole(byte[] file)
    {
        const byte StartOfScan = 0xDA;
        const byte EndOfImage = 0xD9;

        // The segments before the scan are stepped over, as a thumbnail among them has an end of its own.
        var reader = new ByteReader(file.AsSpan(2));
        while (reader.Rest is [0xFF, not (StartOfScan or 0xFF), ..])
        {
            reader.Take(2);
            reader.Take(reader.BigEndianUInt16() - 2);
        }
        if (reader.Rest.IndexOf([(byte)0xFF, EndOfImage]) < 0)
            throw ReadLimits.CutShort();
    }

    /// <summary>It would do the same for the missing rows of an uncompressed BMP.</summary>
    private static void CheckBmpIsWhole(byte[] file, IImageInfo size)
    {
        const int OldestHeaderLength = 12;
        var reader = new ByteReader(file);
        reader.Take(10);
        long pixelsStart = reader.Int32();
        bool isOldest = reader.Int32() == OldestHeaderLength;
        reader.Take(isOldest ? 0 : 12);
        bool hasRuns = !isOldest && reader.Int32() is not (0 or 3 or 6);
        long rowBits = (long)size.Width * size.PixelType.BitsPerPixel;
        if (!hasRuns)
            ReadLimits.CheckEnoughData((rowBits + 31) / 32 * 4 * (size.Height - 1) + (rowBits + 7) / 8, file.Length - pixelsStart, 1);
    }
}
