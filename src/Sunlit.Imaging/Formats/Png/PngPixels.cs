using System.Buffers.Binary;
using System.Numerics;

namespace Sunlit.Imaging.Formats.Png;

/// <summary>A PNG's way of storing pixels, and their conversion to RGBA.</summary>
internal sealed class PngPixels
{
    private const int Grey = 0;
    private const int Rgb = 2;
    private const int Indexed = 3;
    private const int GreyAlpha = 4;
    private const int Rgba = 6;

    private readonly int _colorType;
    private readonly int _depth;
    private readonly int _channels;
    private readonly uint[] _palette = new uint[256];
    private bool _hasPalette;

    /// <summary>The one colour that is transparent, as three 16-bit samples, or -1.</summary>
    private long _key = -1;

    public PngPixels(int colorType, int depth)
    {
        _colorType = colorType;
        _depth = depth;
        _channels = (colorType, depth) switch
        {
            (Grey, 1 or 2 or 4 or 8 or 16) or (Indexed, 1 or 2 or 4 or 8) => 1,
            (GreyAlpha, 8 or 16) => 2,
            (Rgb, 8 or 16) => 3,
            (Rgba, 8 or 16) => 4,
            _ => throw ReadLimits.Damaged($"PNG has no colour type {colorType} of {depth} bits"),
        };
    }

    public bool IsDeep => _depth == 16;

    public bool LacksPalette => _colorType == Indexed && !_hasPalette;

    public int Bits => _channels * _depth;

    public void SetPalette(ReadOnlySpan<byte> colors)
    {
        _hasPalette = true;
        Array.Fill(_palette, TextureImage.Pack(0, 0, 0, 255));
        for (int i = 0; i < Math.Min(colors.Length / 3, _palette.Length); i++)
            _palette[i] = TextureImage.Pack(colors[3 * i], colors[3 * i + 1], colors[3 * i + 2], 255);
    }

    public void SetTransparency(ReadOnlySpan<byte> chunk)
    {
        var reader = new ByteReader(chunk);
        if (_colorType == Indexed)
        {
            for (int i = 0; i < Math.Min(chunk.Length, _palette.Length); i++)
                _palette[i] = _palette[i] & 0xFFFFFF | (uint)chunk[i] << 24;
        }
        else if (_colorType == Grey && chunk.Length == 2)
        {
            int grey = reader.BigEndianUInt16();
            _key = Key(grey, grey, grey);
        }
        else if (_colorType == Rgb && chunk.Length == 6)
        {
            _key = Key(reader.BigEndianUInt16(), reader.BigEndianUInt16(), reader.BigEndianUInt16());
        }
    }

    /// <summary>Converts a row's pixels into every <paramref name="step"/>th place of the target.</summary>
    public void ToBytes(ReadOnlySpan<byte> row, int count, Span<uint> target, int step)
    {
        if (_colorType == Rgba)
        {
            for (int i = 0; i < count; i++)
                target[i * step] = BinaryPrimitives.ReadUInt32LittleEndian(row[(4 * i)..]);
        }
        else if (_colorType == Rgb && _key < 0)
        {
            for (int i = 0; i < count; i++)
                target[i * step] = TextureImage.Pack(row[3 * i], row[3 * i + 1], row[3 * i + 2], 255);
        }
        else if (_colorType == Indexed)
        {
            for (int i = 0; i < count; i++)
                target[i * step] = _palette[Sample(row, i)];
        }
        else
        {
            int scale = 255 / ((1 << _depth) - 1);
            for (int i = 0; i < count; i++)
            {
                (int red, int green, int blue, int alpha) = Samples(row, i);
                target[i * step] = TextureImage.Pack(red * scale, green * scale, blue * scale, alpha * scale);
            }
        }
    }

    public void ToFloats(ReadOnlySpan<byte> row, int count, Span<Vector4> target, int step)
    {
        for (int i = 0; i < count; i++)
        {
            (int red, int green, int blue, int alpha) = Samples(row, i);
            target[i * step] = new Vector4(red, green, blue, alpha) / ushort.MaxValue;
        }
    }

    private static long Key(int red, int green, int blue) => (long)red << 32 | (long)green << 16 | (long)blue;

    private (int Red, int Green, int Blue, int Alpha) Samples(ReadOnlySpan<byte> row, int pixel)
    {
        int first = pixel * _channels;
        int red = Sample(row, first);
        int green = _channels < 3 ? red : Sample(row, first + 1);
        int blue = _channels < 3 ? red : Sample(row, first + 2);
        if (_colorType is GreyAlpha or Rgba)
            return (red, green, blue, Sample(row, first + _channels - 1));
        return (red, green, blue, Key(red, green, blue) == _key ? 0 : (1 << _depth) - 1);
    }

    private int Sample(ReadOnlySpan<byte> row, int index) => _depth switch
    {
        8 => row[index],
        16 => row[2 * index] << 8 | row[2 * index + 1],
        _ => row[index * _depth >> 3] >> (8 - _depth - (index * _depth & 7)) & ((1 << _depth) - 1),
    };
}
