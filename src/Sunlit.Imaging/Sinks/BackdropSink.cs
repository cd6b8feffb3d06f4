using System.Numerics;
using Sunlit.Imaging.Color;

namespace Sunlit.Imaging.Sinks;

/// <summary>Lays a picture over a plain colour. It does so after exposure and the tone map, so that white is the file's white.</summary>
internal sealed class BackdropSink(IPictureSink output, Vector3 backdrop, float gain, ToneMap map) : IPictureSink
{
    /// <param name="create">Makes the file's own sink, with what is left of the options.</param>
    public static BackdropSink Before(Func<OutputOptions, IPictureSink> create, OutputOptions options, bool isLinear) => new(
        create(options with { Backdrop = null, Exposure = 0, ToneMap = ToneMap.None }),
        options.Backdrop!.Value,
        isLinear ? 1 : MathF.Pow(2, options.Exposure),
        isLinear ? ToneMap.None : options.ToneMap);

    public void Begin(PictureLayout layout) => output.Begin(layout);

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        if (layer == 0)
            pixels = Array.ConvertAll(pixels[..(int)bucket.Area].ToArray(), Cover);
        output.Write(bucket, layer, pixels);
    }

    public void Finish() => output.Finish();

    public void Dispose() => output.Dispose();

    private Vector4 Cover(Vector4 pixel)
    {
        float alpha = Math.Clamp(pixel.W, 0, 1);
        Vector3 light = pixel.AsVector3() * gain;
        if (map != ToneMap.None && alpha > 0)
            light = ToneCurves.Apply(map, light / alpha) * alpha;
        return new Vector4(light + backdrop * (1 - alpha), 1);
    }
}
