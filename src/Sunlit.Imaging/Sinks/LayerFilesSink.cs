using System.Numerics;
using Sunlit.Imaging.Files;

namespace Sunlit.Imaging.Sinks;

/// <summary>For a format without layers: writes each to a file of the same format beside the picture.</summary>
internal sealed class LayerFilesSink(Func<string, OutputOptions, IPictureSink> create, bool isLinear, string path, OutputOptions options)
    : IPictureSink
{
    /// <summary>The pixels of motion between black and full colour.</summary>
    private const float MotionSpan = 128;

    private IPictureSink[] _sinks = [create(path, options)];
    private PictureLayout? _layout;

    /// <summary>Where a layer goes when the format has none: <c>out.png</c> gives <c>out.depth.png</c>.</summary>
    public static string PathOf(string path, PictureLayer layer) => Path.ChangeExtension(path, layer.Name + Path.GetExtension(path));

    public void Begin(PictureLayout layout)
    {
        _layout = layout;

        // Nothing belongs beside a device such as /dev/null.
        if (layout.Layers.Count > 0 && !OutputFile.IsSpecial(path))
            _sinks = [_sinks[0], .. layout.Layers.Select(CreateLayerSink)];
        foreach (IPictureSink sink in _sinks)
            sink.Begin(layout.WithoutLayers());
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        _layout?.CheckBucket(bucket, layer, pixels.Length);
        if (layer < _sinks.Length)
            _sinks[layer].Write(bucket, 0, pixels);
    }

    /// <summary>The picture appears last, so that whoever finds it finds its layers too.</summary>
    public void Finish() => FanOutSink.FinishAll([.. _sinks.AsSpan(1), _sinks[0]]);

    public void Dispose()
    {
        foreach (IPictureSink sink in _sinks)
            sink.Dispose();
    }

    private IPictureSink CreateLayerSink(PictureLayer layer)
    {
        string layerPath = PathOf(path, layer);
        OutputFile.Check(layerPath);
        var plain = new OutputOptions { BitDepth = options.BitDepth, IsData = layer.Kind != LayerKind.Colour };
        IPictureSink file = create(layerPath, plain);
        return layer.Kind == LayerKind.Depth && !isLinear
            ? new DepthViewSink(file)
            : new RecoloringSink(file, pixel => new Vector4(Show(layer.Kind, pixel.AsVector3()), 1));
    }

    /// <summary>Turns a layer's numbers into colours that a format without negative values can hold.</summary>
    private static Vector3 Show(LayerKind kind, Vector3 value) => kind switch
    {
        LayerKind.Depth => new Vector3(float.IsFinite(value.X) ? value.X : 0),
        LayerKind.Normal => value == Vector3.Zero ? value : 0.5f * (value + Vector3.One),
        LayerKind.Uv => new Vector3(Wrap(value.X), Wrap(value.Y), 0),
        LayerKind.Id => ColorOfId((uint)value.X),
        LayerKind.Motion => new Vector3(0.5f + value.X / MotionSpan, 0.5f + value.Y / MotionSpan, 0),
        LayerKind.Matte => ColorOfId(BitConverter.SingleToUInt32Bits(value.X)) * value.Y,
        _ => value,
    };

    private static float Wrap(float coordinate) => coordinate == 1 ? 1 : coordinate - MathF.Floor(coordinate);

    /// <summary>An odd factor permutes the 24-bit numbers, so no two ids share a colour, and zero stays black.</summary>
    private static Vector3 ColorOfId(uint id)
    {
        uint color = id * 0x9E57C9;
        return new Vector3(color >> 16 & 255, color >> 8 & 255, color & 255) / 255;
    }
}
