using System.Numerics;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using Entry = SixLabors.ImageSharp.Color;

namespace Sunlit.Imaging.Formats.Library;

/// <summary>
/// Chooses 256 colours by halving, again and again, the group of pixels with the most squared error. ImageSharp's Wu quantizer does
/// much the same, but over a table that takes 50 ms to fill however small the frame is.
/// </summary>
internal static class GifPalette
{
    private const int Size = 256;
    private const int MostPixels = 1 << 17;

    public static Entry[] Of(Image<Rgba32> image)
    {
        long area = (long)image.Width * image.Height;
        var pixels = new Vector3[Math.Min(area, MostPixels)];
        for (int index = 0; index < pixels.Length; index++)
        {
            long place = index * area / pixels.Length;
            Rgba32 pixel = image[(int)(place % image.Width), (int)(place / image.Width)];
            pixels[index] = new Vector3(pixel.R, pixel.G, pixel.B);
        }
        List<Group> groups = [new Group(pixels, 0, pixels.Length)];
        while (groups.Count < Size && groups.MaxBy(group => group.Error) is { Error: > 0.1f } worst)
        {
            groups.Remove(worst);
            groups.AddRange(worst.Halve());
        }
        return [.. groups.Select(group => new Entry(new Vector4(group.Mean / 255f, 1f)))];
    }

    private sealed class Group
    {
        private readonly Vector3[] _pixels;
        private readonly int _start;
        private readonly int _end;
        private readonly Vector3 _errors;

        public Group(Vector3[] pixels, int start, int end)
        {
            (_pixels, _start, _end) = (pixels, start, end);
            // Summed from one of the pixels, so that a group of one colour has exactly that mean and no error.
            Vector3 offsets = default;
            foreach (Vector3 pixel in pixels.AsSpan(start..end))
                offsets += pixel - pixels[start];
            Mean = pixels[start] + offsets / (end - start);
            foreach (Vector3 pixel in pixels.AsSpan(start..end))
                _errors += (pixel - Mean) * (pixel - Mean);
            Error = Vector3.Sum(_errors);
        }

        public Vector3 Mean { get; }
        public float Error { get; }

        public Group[] Halve()
        {
            int axis = _errors.X > Math.Max(_errors.Y, _errors.Z) ? 0 : _errors.Y > _errors.Z ? 1 : 2, middle = _start;
            for (int index = _start; index < _end; index++)
            {
                if (_pixels[index][axis] >= Mean[axis])
                    continue;
                (_pixels[index], _pixels[middle]) = (_pixels[middle], _pixels[index]);
                middle++;
            }
            // Rounding can put the mean on the edge of a large group.
            middle = Math.Clamp(middle, _start + 1, _end - 1);
            return [new Group(_pixels, _start, middle), new Group(_pixels, middle, _end)];
        }
    }
}
