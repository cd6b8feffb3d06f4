using System.Numerics;

namespace Sunlit.Imaging.FalseColor;

/// <summary>A font of five by seven dots, with just what a colour bar needs: numbers and the letters of its title.</summary>
internal static class TinyFont
{
    public const int Height = 7;

    private const int Width = 5;
    private const int Advance = Width + 1;

    public static int Measure(string text, int scale) => (text.Length * Advance - 1) * scale;

    /// <summary>Draws in white from a top left corner, each dot a square of the given side. What falls outside is left out.</summary>
    public static void Draw(Picture picture, string text, int left, int top, int scale)
    {
        PixelRect area = new PixelRect(left, top, Measure(text, scale), Height * scale).Intersect(new(0, 0, picture.Width, picture.Height));
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x++)
            {
                (int place, int column) = Math.DivRem((x - left) / scale, Advance);
                int dot = (y - top) / scale * Width + column;
                if (column < Width && (Glyph(text[place]) >> (Width * Height - 1 - dot) & 1) != 0)
                    picture[x, y] = Vector4.One;
            }
        }
    }

    /// <summary>The rows of dots, from the top.</summary>
    private static long Glyph(char character) => character switch
    {
        '0' => 0b01110_10001_10011_10101_11001_10001_01110,
        '1' => 0b00100_01100_00100_00100_00100_00100_01110,
        '2' => 0b01110_10001_00001_00010_00100_01000_11111,
        '3' => 0b11110_00001_00001_01110_00001_00001_11110,
        '4' => 0b00010_00110_01010_10010_11111_00010_00010,
        '5' => 0b11111_10000_11110_00001_00001_10001_01110,
        '6' => 0b00110_01000_10000_11110_10001_10001_01110,
        '7' => 0b11111_00001_00010_00100_01000_01000_01000,
        '8' => 0b01110_10001_10001_01110_10001_10001_01110,
        '9' => 0b01110_10001_10001_01111_00001_00010_01100,
        '.' => 0b00000_00000_00000_00000_00000_01100_01100,
        '-' => 0b00000_00000_00000_01110_00000_00000_00000,
        '+' => 0b00000_00100_00100_11111_00100_00100_00000,
        'A' => 0b01110_10001_10001_11111_10001_10001_10001,
        'C' => 0b01110_10001_10000_10000_10000_10001_01110,
        'D' => 0b11110_10001_10001_10001_10001_10001_11110,
        'E' => 0b11111_10000_10000_11110_10000_10000_11111,
        'F' => 0b11111_10000_10000_11110_10000_10000_10000,
        'I' => 0b01110_00100_00100_00100_00100_00100_01110,
        'L' => 0b10000_10000_10000_10000_10000_10000_11111,
        'N' => 0b10001_11001_10101_10011_10001_10001_10001,
        'P' => 0b11110_10001_10001_11110_10000_10000_10000,
        'R' => 0b11110_10001_10001_11110_10100_10010_10001,
        'U' => 0b10001_10001_10001_10001_10001_10001_01110,
        'X' => 0b10001_10001_01010_00100_01010_10001_10001,
        _ => 0,
    };
}
