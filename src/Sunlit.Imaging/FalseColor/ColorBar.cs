using System.Globalization;
using System.Numerics;

namespace Sunlit.Imaging.FalseColor;

/// <summary>Draws the key to a false-colour picture, as a strip to go below it.</summary>
internal static class ColorBar
{
    public const string UsualTitle = "IRRADIANCE";

    // In dots of the font, from the top of the strip.
    private const int Margin = 3;
    private const int BarTop = 2 * Margin + TinyFont.Height;
    private const int BarHeight = 8;
    private const int TickHeight = 2;
    private const int LabelTop = BarTop + BarHeight + TickHeight + 1;

    public static int HeightFor(int width) => (LabelTop + TinyFont.Height + Margin) * ScaleFor(width);

    public static Picture Draw(int width, ColorMap map, float lowest, float highest, string title = UsualTitle)
    {
        int scale = ScaleFor(width);
        var strip = new Picture(width, HeightFor(width));
        strip.Pixels.Fill(Vector4.UnitW);
        TinyFont.Draw(strip, title, Math.Max(0, (width - TinyFont.Measure(title, scale)) / 2), Margin * scale, scale);

        int left = Math.Min(Margin * scale, width / 4);
        var bar = new PixelRect(left, BarTop * scale, width - 2 * left, BarHeight * scale);
        for (int x = 0; x < bar.Width; x++)
            Fill(strip, bar with { X = bar.X + x, Width = 1 }, new Vector4(map.At(x / (bar.Width - 1f)), 1));

        string[] labels = ChooseLabels(lowest, highest, bar.Width, scale);
        for (int i = 0; i < labels.Length; i++)
        {
            int tick = bar.X + i * (bar.Width - scale) / (labels.Length - 1);
            int labelWidth = TinyFont.Measure(labels[i], scale);
            int labelLeft = Math.Max(bar.X, Math.Min(tick - labelWidth / 2, bar.Right - labelWidth));
            Fill(strip, new PixelRect(tick, bar.Bottom, scale, TickHeight * scale), Vector4.One);
            TinyFont.Draw(strip, labels[i], labelLeft, LabelTop * scale, scale);
        }
        return strip;
    }

    /// <summary>As many evenly spaced values as fit, with as many digits as tell them apart.</summary>
    public static string[] ChooseLabels(float lowest, float highest, int barWidth, int scale)
    {
        double size = Math.Max(Math.Abs(lowest), Math.Abs(highest));
        int digits = (int)Math.Clamp(4 + Math.Log10(size / ((double)highest - lowest)), 4, 8);
        string format = "G" + digits.ToString(CultureInfo.InvariantCulture);
        string[] labels = [];
        foreach (int steps in (ReadOnlySpan<int>)[5, 2, 1])
        {
            labels = new string[steps + 1];
            for (int i = 0; i <= steps; i++)
                labels[i] = ((float)double.Lerp(lowest, highest, (double)i / steps)).ToString(format, CultureInfo.InvariantCulture);

            // A label at an end lies wholly to one side of its tick, and half of the next reaches towards it.
            if (labels.Max(label => TinyFont.Measure(label + " ", scale)) * 3 / 2 <= barWidth / steps)
                break;
        }
        return labels;
    }

    private static int ScaleFor(int width) => Math.Max(1, width / 320);

    private static void Fill(Picture picture, PixelRect area, Vector4 color)
    {
        for (int y = area.Y; y < area.Bottom; y++)
            picture.Row(y).Slice(area.X, area.Width).Fill(color);
    }
}
