using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging.Sinks;

/// <summary>Changes each pixel of the picture on its way to an output, which it owns.</summary>
internal sealed class RecoloringSink(IPictureSink output, Func<Vector4, Vector4> change) : IPictureSink
{
    /// <summary>A white diffuse surface shows its irradiance over π.</summary>
    public static RecoloringSink ToIrradiance(IPictureSink output) =>
        new(output, pixel => pixel * new Vector4(MathF.PI, MathF.PI, MathF.PI, 1f));

    /// <summary>Undoes the sRGB curve that an 8- or 16-bit file is about to apply, so that it holds the numbers themselves.</summary>
    public static RecoloringSink AsData(IPictureSink output) =>
        new(output, pixel => new Vector4(Srgb.Decode(pixel.X), Srgb.Decode(pixel.Y), Srgb.Decode(pixel.Z), pixel.W));

    /// <summary>Lays a picture over a plain colour, after exposure and the tone map, so that white is the file's white.</summary>
    /// <param name="create">Makes the file's own sink, with what is left of the options.</param>
    public static RecoloringSink OverBackdrop(Func<OutputOptions, IPictureSink> create, OutputOptions options, bool isLinear)
    {
        (float gain, ToneMap map) = isLinear ? (1, ToneMap.None) : (MathF.Pow(2, options.Exposure), options.ToneMap);
        return new(create(options with { Backdrop = null, Exposure = 0, ToneMap = ToneMap.None }), pixel =>
        {
            float alpha = Math.Clamp(pixel.W, 0, 1);
            Vector3 light = pixel.AsVector3() * gain;
            if (map != ToneMap.None && alpha > 0)
                light = ToneCurves.Apply(map, light / alpha) * alpha;
            return new Vector4(light + options.Backdrop!.Value * (1 - alpha), 1);
        });
    }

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
