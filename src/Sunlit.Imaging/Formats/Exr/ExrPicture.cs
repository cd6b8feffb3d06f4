using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging.Formats.Exr;

/// <summary>Makes pictures of an OpenEXR file's channels.</summary>
internal static class ExrPicture
{
    private static readonly string[][] ColorNames = [["R", "G", "B", "A"], ["red", "green", "blue", "alpha"], ["r", "g", "b", "a"]];

    /// <summary>The colour of the first part, in the primaries of sRGB.</summary>
    public static TextureImage Read(Stream stream, ReadAs use)
    {
        ExrHeader header = ExrHeaderReader.Read(stream)[0];
        PixelRect window = use == ReadAs.Texture ? header.DisplayWindow : header.DataWindow;
        int[] channels = ColorChannels(header) ?? throw new InvalidDataException("it has no R, G and B or Y channels");
        Vector4[] pixels = ReadChannels(stream, header, channels, window);
        if (channels[0] >= 0 && header.Channels[channels[0]].Name == "RY")
            UndoChroma(pixels, (header.Primaries ?? Primaries.Srgb).ToXyz().Second);
        if (header.Primaries is { IsSrgb: false } primaries)
        {
            ColorMatrix matrix = primaries.ToSrgb();
            foreach (ref Vector4 pixel in pixels.AsSpan())
                pixel = new Vector4(matrix * pixel.AsVector3(), pixel.W);
        }
        return new TextureImage(window.Width, window.Height, pixels, isLinear: true);
    }

    /// <summary>The channels that <see cref="Read"/> leaves, of every part: by layer, and no more than three at a time.</summary>
    public static Dictionary<string, Func<TextureImage>> Layers(Stream stream)
    {
        Dictionary<string, Func<TextureImage>> layers = [];
        foreach ((int part, ExrHeader header) in ExrHeaderReader.Read(stream).Index())
        {
            IEnumerable<int> rest = Enumerable.Range(0, header.Channels.Length)
                .Where(index => !header.IsPadding(header.Channels[index]))
                .Except(part == 0 ? ColorChannels(header) ?? [] : []);
            foreach (int[] channels in rest.GroupBy(index => header.Channels[index].Layer).SelectMany(layer => layer.Chunk(3)))
            {
                ExrChannel first = header.Channels[channels[0]];
                string name = (part == 0 ? "" : $"{header.PartName}/") + (first.Layer.Length > 0 ? first.Layer : first.Name);
                PixelRect window = header.DataWindow;
                layers[layers.ContainsKey(name) ? $"{name}.{first.Suffix}" : name] =
                    () => new TextureImage(window.Width, window.Height, ReadChannels(stream, header, channels, window), isLinear: true);
            }
        }
        return layers;
    }

    private static Vector4[] ReadChannels(Stream stream, ExrHeader header, int[] channels, PixelRect window)
    {
        // The size limit is the plainer complaint, so it comes before any about the table of offsets.
        ReadLimits.CheckSize(window.Width, window.Height, pixelBytes: 16);
        if (window.Area > header.DataWindow.Area * ReadLimits.BestDeflateRatio)
            throw new InvalidDataException("it holds only a sliver of its picture");
        var reader = new ExrReader(stream, header);
        var pixels = new Vector4[window.Area];
        Work.InParallel(header.Chunks.Count, index =>
        {
            using ExrChunk chunk = reader.ReadChunk(index);
            chunk.CopyTo(channels, window, pixels);
        });
        for (int component = 0; component < channels.Length; component++)
        {
            if (channels[component] >= 0 && header.Channels[channels[component]] is { IsSubsampled: true } channel)
                FillBetweenSamples(pixels, component, channel, window, header.DataWindow.Intersect(window));
        }
        return pixels;
    }

    /// <summary>Plain RGBA if it is there; else the main layer, or the first with colour; else luminance; else the one channel.</summary>
    private static int[]? ColorChannels(ExrHeader header)
    {
        static int Rank(string layer) => layer is "" ? 0 : layer is "rgba" || layer.EndsWith("Combined", StringComparison.Ordinal) ? 1 : 2;
        if (header.Channels.Length == 1)
            return [0, 0, 0, -1];
        ExrChannel? red = header.Channels
            .Where(channel => Array.Exists(ColorNames, names => names[0] == channel.Suffix))
            .MinBy(channel => Rank(channel.Layer));
        if (red is not null)
        {
            string prefix = red.Name[..^red.Suffix.Length];
            return Array.ConvertAll(ColorNames.First(names => names[0] == red.Suffix), name => header.IndexOf(prefix + name));
        }
        int[] chroma = Array.ConvertAll(["RY", "Y", "BY", "A"], header.IndexOf);
        return chroma[1] < 0 ? null : chroma[0] >= 0 && chroma[2] >= 0 ? chroma : [chroma[1], chroma[1], chroma[1], chroma[3]];
    }

    /// <summary>The pixels hold (R - Y) / Y, Y and (B - Y) / Y.</summary>
    private static void UndoChroma(Vector4[] pixels, Vector3 weights)
    {
        foreach (ref Vector4 pixel in pixels.AsSpan())
        {
            float red = (pixel.X + 1) * pixel.Y;
            float blue = (pixel.Z + 1) * pixel.Y;
            pixel = new Vector4(red, (pixel.Y - red * weights.X - blue * weights.Z) / weights.Y, blue, pixel.W);
        }
    }

    private static void FillBetweenSamples(Vector4[] pixels, int component, ExrChannel channel, PixelRect window, PixelRect known)
    {
        static (int Before, int After, float Share) Around(int place, int step, int start, int end)
        {
            int before = place - (place % step + step) % step;
            int after = before + step < end ? before + step : before;
            return (Math.Clamp(before < start ? after : before, start, end - 1), Math.Max(after, start), (place - before) / (float)step);
        }

        float At(int x, int y) => pixels[window.IndexOf(x, y)][component];
        for (int y = known.Y; y < known.Bottom; y++)
        {
            (int top, int bottom, float down) = Around(y, channel.StepY, known.Y, known.Bottom);
            for (int x = known.X; x < known.Right; x++)
            {
                (int left, int right, float along) = Around(x, channel.StepX, known.X, known.Right);
                pixels[window.IndexOf(x, y)][component] = float.Lerp(
                    float.Lerp(At(left, top), At(right, top), along), float.Lerp(At(left, bottom), At(right, bottom), along), down);
            }
        }
    }
}
