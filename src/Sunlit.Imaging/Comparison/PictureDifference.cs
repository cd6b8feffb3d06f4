using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging.Comparison;

/// <summary>How far apart two pictures of one size are. Every measure is zero for equal pictures.</summary>
/// <param name="Shape">RMS difference in tone between 8 x 8 block means, less the worst 0.5%: it shows a wrong picture, not noise.</param>
/// <param name="Pixel">RMS difference in tone, pixel by pixel, less the worst 1%: it shows noise.</param>
/// <param name="Rms">RMS difference of linear red, green and blue; infinite if a value is not a number in one picture only.</param>
/// <param name="Maximum">The largest difference of linear red, green or blue.</param>
/// <param name="Alpha">The largest difference of alpha.</param>
internal sealed record PictureDifference(double Shape, double Pixel, double Rms, double Maximum, double Alpha)
{
    private const int BlockSide = 8;
    private const float DrawnGain = 8;

    public static PictureDifference Between(Picture first, Picture second)
    {
        CheckSizes(first, second);
        double squares = 0;
        double maximum = 0;
        double alpha = 0;
        for (int i = 0; i < first.Pixels.Length; i++)
        {
            for (int channel = 0; channel < 3; channel++)
            {
                double distance = Distance(first.Pixels[i][channel], second.Pixels[i][channel]);
                squares += distance * distance;
                maximum = Math.Max(maximum, distance);
            }
            alpha = Math.Max(alpha, Distance(first.Pixels[i].W, second.Pixels[i].W));
        }
        return new PictureDifference(
            Shape: ToneError(BlockMeans(first), BlockMeans(second), shareKept: 0.995),
            Pixel: ToneError(first, second, shareKept: 0.99),
            Rms: Math.Sqrt(squares / (3.0 * first.Pixels.Length)),
            maximum,
            alpha);
    }

    /// <summary>An opaque picture that, in an 8-bit file, shows eight times the difference in tone.</summary>
    public static Picture Draw(Picture first, Picture second)
    {
        CheckSizes(first, second);
        var drawn = new Picture(first.Width, first.Height);
        for (int i = 0; i < drawn.Pixels.Length; i++)
        {
            drawn.Pixels[i] = Vector4.UnitW;
            for (int channel = 0; channel < 3; channel++)
                drawn.Pixels[i][channel] = Srgb.Decode(DrawnGain * ToneDistance(first.Pixels[i][channel], second.Pixels[i][channel]));
        }
        return drawn;
    }

    private static void CheckSizes(Picture first, Picture second)
    {
        if (first.Width != second.Width || first.Height != second.Height)
            throw new ArgumentException($"the sizes differ: {first.Width} x {first.Height} and {second.Width} x {second.Height}");
    }

    /// <summary>Never NaN, which would pass every comparison with a limit.</summary>
    public static double Distance(double first, double second) =>
        first.Equals(second) ? 0 : double.IsNaN(first - second) ? double.PositiveInfinity : Math.Abs(first - second);

    private static float ToneDistance(float first, float second) =>
        first == second ? 0 : (float)Math.Abs(Perception.Tone(first) - Perception.Tone(second));

    private static double ToneError(Picture first, Picture second, double shareKept)
    {
        float[] squares = new float[3L * first.Pixels.Length];
        for (int i = 0; i < squares.Length; i++)
        {
            float distance = ToneDistance(first.Pixels[i / 3][i % 3], second.Pixels[i / 3][i % 3]);
            squares[i] = distance * distance;
        }
        return Math.Sqrt(Perception.MeanOfSmallest(squares, shareKept));
    }

    /// <summary>Pixels past the last whole block are left out, unless the picture is smaller than one.</summary>
    private static Picture BlockMeans(Picture picture)
    {
        int width = Math.Min(BlockSide, picture.Width);
        int height = Math.Min(BlockSide, picture.Height);
        var means = new Picture(picture.Width / width, picture.Height / height);
        for (int y = 0; y < means.Height * height; y++)
        {
            for (int x = 0; x < means.Width * width; x++)
                means[x / width, y / height] += picture[x, y] / (width * height);
        }
        return means;
    }
}
