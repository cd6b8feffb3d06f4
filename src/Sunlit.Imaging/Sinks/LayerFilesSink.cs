using System.Numerics;
using Sunlit.Imaging.Files;

namespace Sunlit.Imaging.Sinks;

/// <summary>For a format without layers: writes each to a file of the same format beside the picture.</summary>
internal sealed class LayerFilesSink(Func<string, OutputOptions, IPictureSink> create, bool isLinear, string path, OutputOptions options)
    : IPictureSink
{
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
        return layer.Kind == LayerKind.Depth && !isLinear ? new DepthViewSink(file) : new LayerViewSink(file, layer.Kind);
    }
}
