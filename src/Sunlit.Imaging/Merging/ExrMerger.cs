using System.Buffers;
using System.Numerics;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Formats.Exr;

namespace Sunlit.Imaging.Merging;

/// <summary>The parts do not make one picture. The message is fit to show to the user.</summary>
internal sealed class MergeException(string message, IReadOnlyList<PixelRect>? missing = null) : Exception(message)
{
    /// <summary>The regions that no part holds, if that is the trouble.</summary>
    public IReadOnlyList<PixelRect> Missing { get; } = missing ?? [];
}

/// <summary>Joins regions rendered to OpenEXR into the whole picture, a tile at a time.</summary>
internal static class ExrMerger
{
    private const int MostGapsNamed = 20;

    /// <summary>To OpenEXR, the result has the same bytes as one render. Where parts overlap, the first named is used.</summary>
    /// <param name="options">For the output; without a bit depth, an OpenEXR output takes that of the parts.</param>
    /// <param name="finishing">Puts a sink in front of the output, and in charge of it.</param>
    /// <exception cref="PictureReadException">A part cannot be read.</exception>
    /// <exception cref="MergeException">The parts disagree, or leave gaps.</exception>
    /// <exception cref="PictureWriteException">The output cannot be written.</exception>
    public static void Merge(
        IReadOnlyList<string> parts, string output, OutputOptions? options = null, Func<IPictureSink, IPictureSink>? finishing = null)
    {
        if (parts.Count == 0)
            throw new MergeException("there are no parts to merge");
        PictureFile.Check(output);
        ExrHeader first = ReadHeader(parts[0]);
        PictureLayout layout = LayoutOf(parts[0], first);
        List<PixelRect>[] shares = ShareOut(parts, first);

        options ??= new OutputOptions();
        if (options.BitDepth == 0 && PictureFile.IsLinear(output))
            options = options with { BitDepth = 8 * first.Channels[first.IndexOf("R")].Size };
        IPictureSink file = PictureFile.Create(output, options);
        using IPictureSink sink = finishing?.Invoke(file) ?? file;
        sink.Begin(layout);
        for (int i = 0; i < parts.Count; i++)
            Copy(parts[i], shares[i], layout, sink);
        sink.Finish();
    }

    private static ExrHeader ReadHeader(string part) => PictureReader.Explained(part, () =>
    {
        using Stream stream = PictureReader.Open(part);
        return ExrHeaderReader.Read(stream) is [var only] && !Array.Exists(only.Channels, channel => channel.IsSubsampled)
            ? only
            : throw new MergeException($"'{part}' is not part of a render: it holds several pictures, or subsampled channels");
    });

    /// <summary>Recognises our layers by their channels' names.</summary>
    private static PictureLayout LayoutOf(string part, ExrHeader header)
    {
        if (header.DisplayWindow is not { X: 0, Y: 0 } || header.IndexOf("R") < 0)
            throw new MergeException($"'{part}' is not part of a render: it needs R, G and B, in a picture that starts at 0, 0");
        List<PictureLayer> layers = [];
        foreach (IGrouping<string, string> channels in header.Channels
            .Where(channel => !header.IsPadding(channel))
            .Select(channel => channel.Name)
            .Where(name => name is not ("R" or "G" or "B" or "A"))
            .GroupBy(name => name[..Math.Max(0, name.LastIndexOf('.'))]))
        {
            layers.Add(Enum.GetValues<LayerKind>()
                .Select(kind => new PictureLayer(channels.Key, kind))
                .FirstOrDefault(layer => layer.ChannelNames().ToHashSet().SetEquals(channels))
                ?? throw new MergeException($"'{part}' has a channel that Sunlit does not write, '{channels.First()}'"));
        }
        return new PictureLayout(header.DisplayWindow.Width, header.DisplayWindow.Height, layers: layers)
        {
            Attributes = () => header.Attributes,
        };
    }

    /// <summary>Checks the parts against one another, and gives the pixels to take from each.</summary>
    private static List<PixelRect>[] ShareOut(IReadOnlyList<string> parts, ExrHeader first)
    {
        var coverage = new Coverage(first.DisplayWindow);
        var shares = new List<PixelRect>[parts.Count];
        for (int i = 0; i < parts.Count; i++)
        {
            ExrHeader header = ReadHeader(parts[i]);
            if (header.DisplayWindow != first.DisplayWindow)
                throw new MergeException($"'{parts[i]}' is part of a {SizeOf(header)} picture, but '{parts[0]}' of a {SizeOf(first)} one");
            if (!header.Channels.Where(each => !header.IsPadding(each)).SequenceEqual(first.Channels.Where(each => !first.IsPadding(each))))
                throw new MergeException($"'{parts[i]}' and '{parts[0]}' differ in their layers or bit depth");
            shares[i] = coverage.Claim(header.DataWindow);
        }

        List<PixelRect> missing = coverage.Missing();
        if (missing.Count == 0)
            return shares;
        string named = string.Join(", ", missing.Take(MostGapsNamed).Select(gap => $"--region {gap}"));
        string more = missing.Count > MostGapsNamed ? $" and {missing.Count - MostGapsNamed} more" : "";
        throw new MergeException($"pixels of the {SizeOf(first)} picture are missing from the parts: {named}{more}", missing);
    }

    private static string SizeOf(ExrHeader header) => $"{header.DisplayWindow.Width} x {header.DisplayWindow.Height}";

    private static void Copy(string part, List<PixelRect> share, PictureLayout layout, IPictureSink sink)
    {
        using Stream stream = PictureReader.Explained(part, () => PictureReader.Open(part));
        ExrReader reader = PictureReader.Explained(part, () => new ExrReader(stream, ExrHeaderReader.Read(stream)[0]));
        string[][] names = [["R", "G", "B", "A"], .. layout.Layers.Select(layer => layer.ChannelNames())];
        int[][] channels = [.. names.Select(layer => Array.ConvertAll(layer, reader.Header.IndexOf))];
        Work.InParallel(reader.Header.Chunks.Count, index =>
        {
            using ExrChunk chunk = PictureReader.Explained(part, () => reader.ReadChunk(index));
            foreach (PixelRect bucket in share.Select(reader.Header.Chunks[index].Intersect).Where(bucket => !bucket.IsEmpty))
            {
                Vector4[] pixels = ArrayPool<Vector4>.Shared.Rent((int)bucket.Area);
                for (int layer = 0; layer < channels.Length; layer++)
                {
                    chunk.CopyTo(channels[layer], bucket, pixels);
                    sink.Write(bucket, layer, pixels.AsSpan(0, (int)bucket.Area));
                }
                ArrayPool<Vector4>.Shared.Return(pixels);
            }
        });
    }
}
