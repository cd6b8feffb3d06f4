using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Color;

namespace Sunlit.Lighting.Baking;

/// <summary>Changes each pixel of the picture on its way to an output, which it owns.</summary>
internal sealed class RecoloringSink(IPictureSink output, Func<Vector4, Vector4> change) : IPictureSink
{
    /// <summary>A white diffuse surface shows its irradiance over π.</summary>
    public static RecoloringSink ToIrradiance(IPictureSink output) =>
        new(output, pixel => pixel * new Vector4(MathF.PI, MathF.PI, MathF.PI, 1f));

    /// <summary>Undoes the sRGB curve that an 8- or 16-bit file is about to apply, so that it holds the numbers themselves.</summary>
    public static RecoloringSink AsData(IPictureSink output) =>
        new(output, pixel => new Vector4(Srgb.Decode(pixel.X), Srgb.Decode(pixel.Y), Srgb.Decode(pixel.Z), pixel.W));

    public void Begin(PictureLayout layout) => output.Begin(layout);

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        Vector4[] changed = pixels[..(int)bucket.Area].ToArray();
        for (int index = 0; layer == 0 && index < changed.Length; index++)
            changed[index] = change(changed[index]);
        output.Write(bucket, layer, changed);
    }

    public void Finish() => output.Finish();

    public void Dispose() => output.Dispose();
}
