using System.Buffers.Binary;
using Sunlit.Imaging.Files;
using Sunlit.Imaging.Formats;

namespace Sunlit.Imaging;

/// <summary>
/// Writes a looping GIF. ImageSharp would hold every frame in memory, so each is encoded by itself and spooled, and the film is
/// spliced from them at the end.
/// </summary>
internal sealed class GifAnimation : IDisposable
{
    private const byte Extension = 0x21;
    private const byte Trailer = 0x3B;
    private const byte HasPalette = 0x80;
    private const int PaletteSizeMask = 7;

    private readonly string _path;
    private readonly double _framesPerSecond;
    private readonly Spool _spool;
    private readonly List<Spool.Block> _frames = [];
    private int _width;
    private int _height;

    /// <exception cref="PictureWriteException">The file cannot be written.</exception>
    public GifAnimation(string path, double framesPerSecond)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(framesPerSecond);
        OutputFile.Check(path);
        _path = path;
        _framesPerSecond = framesPerSecond;
        _spool = new Spool(path, memoryBudget: 8 << 20);
    }

    /// <summary>Adds the next frame.</summary>
    /// <param name="file">A still GIF, as <see cref="PictureFile"/> writes one.</param>
    public void Add(byte[] file)
    {
        _frames.Add(_spool.Add(ExtractImage(file)));
        _width = Math.Max(_width, BinaryPrimitives.ReadUInt16LittleEndian(file.AsSpan(6)));
        _height = Math.Max(_height, BinaryPrimitives.ReadUInt16LittleEndian(file.AsSpan(8)));
    }

    public void Finish()
    {
        if (_frames.Count == 0)
            throw new PictureWriteException(_path, "no frame was rendered");
        OutputFile.Write(_path, WriteFilm, durable: true);
    }

    public void Dispose() => _spool.Dispose();

    /// <summary>Takes the image out of a one-frame GIF, and makes that file's palette the image's own.</summary>
    private static byte[] ExtractImage(byte[] file)
    {
        var reader = new ByteReader(file);
        int paletteSize = reader.Take(13)[10] & PaletteSizeMask;
        ReadOnlySpan<byte> palette = reader.Take(3 * (2 << paletteSize));
        while (reader.Rest[0] == Extension)
        {
            reader.Take(2);
            for (int length = reader.Byte(); length > 0; length = reader.Byte())
                reader.Take(length);
        }
        ReadOnlySpan<byte> placement = reader.Take(10)[..^1];
        return [.. placement, (byte)(HasPalette | paletteSize), .. palette, .. reader.Rest[..^1]];
    }

    private void WriteFilm(Stream stream)
    {
        const byte EightBitColor = 0x70;
        const byte Application = 0xFF;
        const byte GraphicControl = 0xF9;
        const byte KeepFrame = 4;
        stream.Write([.. "GIF89a"u8, (byte)_width, (byte)(_width >> 8), (byte)_height, (byte)(_height >> 8), EightBitColor, 0, 0]);

        // Netscape's extension with a count of zero: loop for ever.
        stream.Write([Extension, Application, 11, .. "NETSCAPE2.0"u8, 3, 1, 0, 0, 0]);
        byte[] buffer = [];
        int position = 0;
        foreach (Spool.Block image in _frames)
        {
            int delay = Delay(position++);
            stream.Write([Extension, GraphicControl, 4, KeepFrame, (byte)delay, (byte)(delay >> 8), 0, 0]);
            stream.Write(_spool.Read(image, ref buffer));
        }
        stream.WriteByte(Trailer);
    }

    /// <summary>Hundredths of a second, rounded so that the film keeps time. Browsers slow down any delay under two.</summary>
    private int Delay(int position) =>
        (int)Math.Clamp(Math.Round(100.0 * (position + 1) / _framesPerSecond) - Math.Round(100.0 * position / _framesPerSecond), 2, 65535);
}
