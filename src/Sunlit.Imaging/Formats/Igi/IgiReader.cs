using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging.Formats.Igi;

/// <summary>Reads uncompressed IGI in XYZ, averaging its supersamples.</summary>
internal static class IgiReader
{
    public static TextureImage Read(byte[] file, float scale)
    {
        var reader = new ByteReader(file);
        var header = new ByteReader(reader.Take(IgiFormat.HeaderLength)[IgiFormat.Signature.Length..]);
        int version = header.Int32();
        header.Take(sizeof(double));
        int storedWidth = header.Int32();
        int storedHeight = header.Int32();
        int factor = header.Int32();
        int compression = header.Int32();
        header.Take(sizeof(int));
        int colorSpace = header.Int32();
        if (version != IgiFormat.Version || compression != 0 || colorSpace != 0)
            throw new InvalidDataException("only IGI of version 1, uncompressed and in XYZ, can be read");
        ReadLimits.CheckSize(storedWidth, storedHeight);
        if (factor <= 0 || storedWidth % factor != 0 || storedHeight % factor != 0)
            throw ReadLimits.Damaged($"its supersampling factor, {factor}, does not divide its size");
        ReadLimits.CheckEnoughData((long)storedWidth * storedHeight * IgiFormat.PixelSize, reader.Rest.Length, 1);

        int width = storedWidth / factor;
        var pixels = new Vector4[width * (storedHeight / factor)];
        for (int y = 0; y < storedHeight; y++)
        {
            for (int x = 0; x < storedWidth; x++)
                pixels[y / factor * width + x / factor] += new Vector4(reader.Single(), reader.Single(), reader.Single(), 0);
        }
        ColorMatrix toRgb = ColorMatrix.XyzToRgb;
        foreach (ref Vector4 pixel in pixels.AsSpan())
            pixel = new Vector4(toRgb * pixel.AsVector3() * (scale / (factor * factor)), 1);
        return new TextureImage(width, storedHeight / factor, pixels, isLinear: true);
    }
}
