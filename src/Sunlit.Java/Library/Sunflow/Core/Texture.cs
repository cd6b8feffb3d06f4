using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Color;
using Sunlit.Java.Library.Sunflow.Image;
using Sunlit.Java.Library.Sunflow.Maths;
using Vector3 = Sunlit.Java.Library.Sunflow.Maths.Vector3;

namespace Sunlit.Java.Library.Sunflow.Core;

internal sealed class Texture
{
    private readonly TextureImage _image;
    private readonly bool _decodes;
    private readonly float[] _levels;

    internal Texture(TextureImage image, bool isLinear)
    {
        (_image, _decodes) = (image, !isLinear && !image.IsLinear);
        _levels = [.. Enumerable.Range(0, 256).Select(level => Decoded(level / 255f))];
    }

    /// <summary>As the built-in shaders read it: the image spans one texel less than its size, and the fractions are eased.</summary>
    public Color getPixel(float u, float v)
    {
        float x = Place(u, _image.Width), y = Place(v, _image.Height);
        int left = (int)x, row = (int)y, right = Math.Min(left + 1, _image.Width - 1), above = Math.Min(row + 1, _image.Height - 1);
        float across = MathUtils.smoothStep(0f, 1f, x - left), up = MathUtils.smoothStep(0f, 1f, y - row);
        return new Color(
            Rgb.Mix(Rgb.Mix(Texel(left, row), Texel(right, row), across), Rgb.Mix(Texel(left, above), Texel(right, above), across), up));
    }

    public Vector3 getNormal(float u, float v, OrthoNormalBasis basis)
    {
        Rgb color = getPixel(u, v).Value;
        return basis.transform(new Vector3(2 * color.R - 1, 2 * color.G - 1, 2 * color.B - 1)).normalize();
    }

    public Vector3 getBump(float u, float v, OrthoNormalBasis basis, float scale)
    {
        float here = getPixel(u, v).getLuminance();
        float right = getPixel(u + 1f / _image.Width, v).getLuminance(), above = getPixel(u, v + 1f / _image.Height).getLuminance();
        return basis.transform(new Vector3(scale * (here - right), scale * (here - above), 1f)).normalize();
    }

    private static float Place(float coordinate, int size) =>
        float.IsFinite(coordinate) ? (coordinate - MathF.Floor(coordinate)) * (size - 1) : 0f;

    private float Decoded(float level) => _decodes ? Srgb.Decode(level) : level;

    private Rgb Texel(int column, int rowFromBottom)
    {
        int index = (_image.Height - 1 - rowFromBottom) * _image.Width + column;
        if (_image.Bytes is { } bytes)
            return new Rgb(_levels[bytes[index] & 255], _levels[bytes[index] >> 8 & 255], _levels[bytes[index] >> 16 & 255]);
        Vector4 texel = _image.Floats![index];
        return new Rgb(Decoded(texel.X), Decoded(texel.Y), Decoded(texel.Z));
    }
}
