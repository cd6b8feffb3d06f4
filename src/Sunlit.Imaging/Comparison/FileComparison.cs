using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Formats.Exr;

namespace Sunlit.Imaging.Comparison;

internal enum Measure
{
    Rms,
    Maximum,
    Shape,
    Pixel,
    Change,
}

/// <param name="Name">Empty for the picture itself.</param>
/// <param name="AlphaRms">Null unless both have alpha: a picture does not differ from its own copy in a format that has none.</param>
internal sealed record LayerComparison(string Name, PictureDifference Difference, Change Change, double? AlphaRms)
{
    public static LayerComparison Of(string name, Picture first, Picture second, bool withAlpha)
    {
        double squares = 0;
        for (int i = 0; i < first.Pixels.Length; i++)
            squares += Math.Pow(PictureDifference.Distance(first.Pixels[i].W, second.Pixels[i].W), 2);
        return new LayerComparison(name, PictureDifference.Between(first, second), Change.Between(first, second, withAlpha),
            withAlpha ? Math.Sqrt(squares / first.Pixels.Length) : null);
    }

    public double Figure(Measure measure) => measure switch
    {
        Measure.Rms => Difference.Rms,
        Measure.Maximum => Difference.Maximum,
        Measure.Shape => Difference.Shape,
        Measure.Pixel => Difference.Pixel,
        _ => Change.Score,
    };

    /// <summary>What a limit bounds: the figure, or that of alpha if it is worse.</summary>
    public double Error(Measure measure) => Math.Max(Figure(measure), (measure, AlphaRms) switch
    {
        (Measure.Rms, { } rms) => rms,
        (Measure.Maximum, not null) => Difference.Alpha,
        _ => 0,
    });
}

/// <summary>Two picture files side by side, with the layers of OpenEXR.</summary>
/// <param name="Layers">The picture first; none if the two cannot be compared.</param>
/// <param name="Mismatch">How they differ in more than their pixels.</param>
internal sealed record FileComparison(string First, string Second, List<LayerComparison> Layers, string? Mismatch)
{
    /// <param name="drawTo">Where to write a picture of the difference.</param>
    /// <exception cref="PictureReadException">One of them cannot be read.</exception>
    public static FileComparison Of(string first, string second, bool withLayers, string? drawTo = null)
    {
        (Picture one, Picture other) = (Picture.Load(first), Picture.Load(second));
        if (Size(one) != Size(other))
            return new(first, second, [], $"the sizes differ: '{first}' is {Size(one)}, and '{second}' is {Size(other)}");
        if (drawTo is not null)
            PictureDifference.Draw(one, other).Save(drawTo);

        using Stream firstFile = PictureReader.Explained(first, () => PictureReader.Open(first));
        using Stream secondFile = PictureReader.Explained(second, () => PictureReader.Open(second));
        (PictureFormat firstFormat, PictureFormat secondFormat) = (PictureReader.FormatOf(firstFile), PictureReader.FormatOf(secondFile));
        List<LayerComparison> layers = [LayerComparison.Of("", one, other, firstFormat.HasAlpha && secondFormat.HasAlpha)];
        if (!withLayers || !firstFormat.HasLayers || !secondFormat.HasLayers)
            return new(first, second, layers, null);

        Dictionary<string, Func<TextureImage>> ours = PictureReader.Explained(first, () => ExrPicture.Layers(firstFile));
        Dictionary<string, Func<TextureImage>> theirs = PictureReader.Explained(second, () => ExrPicture.Layers(secondFile));
        string? mismatch = null;
        foreach (string name in ours.Keys.Union(theirs.Keys))
        {
            if (!ours.TryGetValue(name, out Func<TextureImage>? our) || !theirs.TryGetValue(name, out Func<TextureImage>? their))
            {
                mismatch ??= $"only '{(our is null ? second : first)}' has the layer '{name}'";
                continue;
            }
            (one, other) = (new Picture(PictureReader.Explained(first, our)), new Picture(PictureReader.Explained(second, their)));
            if (Size(one) == Size(other))
                layers.Add(LayerComparison.Of(name, one, other, withAlpha: false));
            else
                mismatch ??= $"the sizes of the layer '{name}' differ";
        }
        return new(first, second, layers, mismatch);
    }

    /// <summary>The pictures in either folder or below it, by their paths from there. Hidden folders hold unfinished work.</summary>
    public static string[] PicturesIn(string first, string second)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        IEnumerable<string> In(string folder) => PictureReader.Explained(folder, () => Directory.GetFiles(folder, "*", options))
            .Where(path => Path.HasExtension(path) && PictureFormat.Of(path) is not null)
            .Select(path => Path.GetRelativePath(folder, path));
        return [.. In(first).Union(In(second)).Order(StringComparer.Ordinal)];
    }

    private static string Size(Picture picture) => FormattableString.Invariant($"{picture.Width} x {picture.Height}");
}
