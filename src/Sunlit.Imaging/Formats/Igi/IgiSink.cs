using System.Numerics;
using System.Runtime.InteropServices;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Igi;

/// <summary>Writes IGI, unscaled.</summary>
internal sealed class IgiSink(string path) : TiledFileSink(path)
{
    protected override (TileGrid Grid, int[] PixelSizes) Plan(PictureLayout layout)
    {
        const int MostPixels = int.MaxValue / IgiFormat.PixelSize;
        if (layout.Region.Area > MostPixels)
            throw new PictureWriteException(OutputPath, $"an IGI picture has at most {MostPixels} pixels; use .exr");
        return (TileGrid.Bands(layout.Region, BandPixels), [IgiFormat.PixelSize]);
    }

    protected override void Encode(int layer, ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target)
    {
        Span<Vector3> colors = MemoryMarshal.Cast<byte, Vector3>(target);
        ColorMatrix toXyz = ColorMatrix.RgbToXyz;
        for (int i = 0; i < pixels.Length; i++)
            colors[i] = toXyz * pixels[i].AsVector3();
    }

    protected override void WriteFile(Stream stream)
    {
        const double Samples = 0;
        const int Supersampling = 1;
        const int Uncompressed = 0;
        byte[] header = new byte[IgiFormat.HeaderLength];
        using (var fields = new BinaryWriter(new MemoryStream(header)))
        {
            fields.Write(IgiFormat.Signature);
            fields.Write(IgiFormat.Version);
            fields.Write(Samples);
            fields.Write(Grid.Region.Width);
            fields.Write(Grid.Region.Height);
            fields.Write(Supersampling);
            fields.Write(Uncompressed);
            fields.Write((int)Grid.Region.Area * IgiFormat.PixelSize);
        }
        stream.Write(header);
        for (int band = 0; band < Grid.Count; band++)
            stream.Write(Packed(band));
    }
}
