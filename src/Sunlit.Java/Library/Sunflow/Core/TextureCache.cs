using System.Collections.Concurrent;
using Sunlit.Imaging.Formats;

namespace Sunlit.Java.Library.Sunflow.Core;

internal sealed class TextureCache
{
    // Some shaders ask at every hit.
    private static readonly ConcurrentDictionary<(string Path, bool IsLinear), Lazy<Texture>> Textures = [];

    public static Texture getTexture(string path, bool isLinear) =>
        Textures.GetOrAdd((path, isLinear), key => new Lazy<Texture>(() => new Texture(PictureReader.Read(key.Path), key.IsLinear))).Value;

    public static void flush() => Textures.Clear();
}
