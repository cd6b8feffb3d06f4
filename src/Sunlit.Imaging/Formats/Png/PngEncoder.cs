using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Sunlit.Imaging.Formats.Png;

/// <summary>Makes a PNG file in memory, for a texture that goes inside another file. The bytes are stored as they are.</summary>
internal static class PngEncoder
{
    /// <param name="texels">As <see cref="TextureImage.Bytes"/>.</param>
    public static byte[] Encode(int width, int height, uint[] texels)
    {
        const byte BitDepth = 8, RgbaColorType = 6;
        using var packed = new MemoryStream();
        using (ZLibStream compressor = Zlib.Compressor(packed))
        {
            ReadOnlySpan<byte> Row(int row) => row < 0 ? default : MemoryMarshal.AsBytes(texels.AsSpan(row * width, width));
            byte[] filtered = new byte[1 + width * sizeof(uint)];
            for (int row = 0; row < height; row++)
            {
                PngFilters.Apply(Row(row), Row(row - 1), sizeof(uint), filtered);
                compressor.Write(filtered);
            }
        }
        byte[] header = [0, 0, 0, 0, 0, 0, 0, 0, BitDepth, RgbaColorType, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);
        return
        [
            .. PngFormat.Signature, .. PngFormat.Chunk("IHDR"u8, header), .. PngFormat.Chunk("IDAT"u8, packed.ToArray()),
            .. PngFormat.Chunk("IEND"u8, []),
        ];
    }
}
