using System.Runtime.InteropServices;
using Sunlit.Imaging;
using Sunlit.Imaging.Color;
using Sunlit.Imaging.Formats;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Textures;
using Sunlit.Scenes;
using Sunlit.Scenes.Textures;

namespace Sunlit.Rendering.Compiling.Materials;

/// <summary>An image that is being decoded in the background, or was for an earlier frame.</summary>
internal sealed record PendingImage(ImageTexture Source, object Key, Task<TextureImage> Decoding);

/// <summary>The images of a scene, each decoded once however it is used.</summary>
internal sealed class ImageLibrary(Compilation compilation)
{
    private readonly HashSet<object> _keys = [];
    private readonly Dictionary<(object, bool), ImageData> _added = [];
    private long _claimed;

    public int Count => _keys.Count;

    public static float[] ByteLevels()
    {
        float[] levels = new float[2 * ImageData.ColorLevels];
        for (int value = 0; value < ImageData.ColorLevels; value++)
        {
            levels[value] = value / 255f;
            levels[ImageData.ColorLevels + value] = Srgb.Decode(value / 255f);
        }
        return levels;
    }

    public PendingImage Request(ImageTexture texture)
    {
        object key = texture.Bytes.IsEmpty ? Stamp(texture.Path) : ImmutableCollectionsMarshal.AsArray(texture.Bytes)!;
        _keys.Add(key);
        return new PendingImage(texture, key, compilation.Cache.Get(key, () => Task.Run(() => Decode(texture))));
    }

    /// <summary>
    /// Waits for an image. One that cannot be read is reported, and becomes a single texel of <paramref name="fallback"/>.
    /// </summary>
    /// <param name="isColor">False for bump and normal maps, which are not decoded from sRGB.</param>
    public ImageData Resolve(PendingImage pending, bool isColor, Rgb fallback)
    {
        TableStore tables = compilation.Tables;
        TextureImage image;
        try
        {
            image = pending.Decoding.GetAwaiter().GetResult();
        }
        catch (PictureReadException exception)
        {
            compilation.Fail(exception.Message, pending.Source.Location);
            return new ImageData { Width = 1, Height = 1, Floats = tables.Add([new FloatTexel(fallback, 1f)]) };
        }
        if (_added.TryGetValue((pending.Key, isColor), out ImageData data))
            return data;
        data = new ImageData
        {
            Width = image.Width,
            Height = image.Height,
            Levels = isColor ? ImageData.ColorLevels : 0,
            Bytes = tables.Add(image.Bytes),
        };
        if (image.Floats is { } floats)
        {
            Array texels = isColor && !image.IsLinear ? compilation.Cache.Get(pending.Key, () => Decode(image)) : floats;
            data.Floats = tables.Add<FloatTexel>(texels, 0, floats.Length);
        }
        return _added[(pending.Key, isColor)] = data;
    }

    private static FloatTexel[] Decode(TextureImage image) =>
        Array.ConvertAll(
            image.Floats!, texel => new FloatTexel(new Rgb(Srgb.Decode(texel.X), Srgb.Decode(texel.Y), Srgb.Decode(texel.Z)), texel.W));

    private static FileStamp Stamp(string path)
    {
        var file = new FileInfo(path);
        return file.Exists ? new FileStamp(file.FullName, file.Length, file.LastWriteTimeUtc.Ticks) : new FileStamp(path, 0, 0);
    }

    private sealed record FileStamp(string Path, long Length, long Written);

    private TextureImage Decode(ImageTexture texture)
    {
        ReadLimits.Claim = Claim;
        try
        {
            return texture.Bytes.IsEmpty ? PictureReader.Read(texture.Path) : PictureReader.Read(texture.Bytes.AsMemory(), texture.Path);
        }
        finally
        {
            ReadLimits.Claim = null;
        }
    }

    /// <summary>Refuses an image that cannot fit beside the others, as soon as its header is read.</summary>
    private void Claim(long bytes)
    {
        long total = Interlocked.Add(ref _claimed, bytes);
        if (total <= Limits.Memory)
            return;
        Interlocked.Add(ref _claimed, -bytes);
        throw new InvalidDataException($"it takes {Limits.Megabytes(bytes)}, so that {Limits.Shortage("the images need", total)}");
    }
}
