using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using Sunlit.Imaging.Sinks;

namespace Sunlit.Imaging.Formats.Hdr;

/// <summary>Writes Radiance HDR without run-length coding, as Sunflow does.</summary>
internal sealed class HdrSink(string path) : TiledFileSink(path)
{
    protected override (TileGrid Grid, int[] PixelSizes) Plan(PictureLayout layout) => (TileGrid.Bands(layout.Region, BandPixels), [4]);

    protected override void Encode(int layer, ReadOnlySpan<Vector4> pixels, int x, int y, Span<byte> target)
    {
        for (int i = 0; i < pixels.Length; i++)
            BinaryPrimitives.WriteUInt32LittleEndian(target[(4 * i)..], Rgbe.Encode(pixels[i]));
    }

    protected override void WriteFile(Stream stream)
    {
        stream.Write(Encoding.ASCII.GetBytes($"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {Grid.Region.Height} +X {Grid.Region.Width}\n"));
        for (int band = 0; band < Grid.Count; band++)
            stream.Write(Packed(band));
    }
}
