using System.Diagnostics;
using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Buckets;
using Sunlit.Rendering.Classic.Film;
using Sunlit.Rendering.Classic.Tracing;
using Sunlit.Rendering.Denoising.Windows;
using Sunlit.Rendering.Physical.Film;
using Sunlit.Rendering.Physical.Tracing;
using Sunlit.Rendering.Threading;

namespace Sunlit.Rendering.Denoising;

/// <summary>
/// Stands between a film and its output. The film renders a margin around the region, and the guides as layers. Each tile is cleaned by
/// the thread that completes its window, and goes on in the buckets that the output would have had without a denoiser.
/// </summary>
internal sealed class DenoisingSink : IPictureSink
{
    private static readonly PictureLayer[] PathGuides =
        [PictureLayer.Albedo, PictureLayer.Normal, PictureLayer.Variance, PictureLayer.HalfOfPaths];

    private readonly RenderJob _job;
    private readonly PictureLayout _output;
    private readonly PhysicalScene? _paths;
    private readonly IDenoiser _denoiser;
    private readonly SurfaceGuides _guides;
    private readonly BucketGrid _buckets;
    private readonly BucketGrid _tiles;
    private readonly PictureLayer[] _layers;
    private readonly Workers _workers;
    private TileAssembler? _assembler;

    /// <summary>It disposes of the denoiser. The job's sink stays its maker's.</summary>
    public DenoisingSink(RenderJob job, CompiledScene scene, PictureLayout output, IDenoiser denoiser, Workers workers)
    {
        _workers = workers;
        (_job, _output, _denoiser, _paths) = (job, output, denoiser, scene.OtherEngine as PhysicalScene);
        _guides = new SurfaceGuides(scene, new SamplingPlan(scene.Source.Options), job.Probes ?? scene.LensProbes);
        _buckets = new BucketGrid(output.Region, Math.Clamp(scene.Source.Options.BucketSize, 16, 512));
        _tiles = _buckets with { Size = Math.Max(1, denoiser.TileSide / _buckets.Size) * _buckets.Size };
        _layers = [.. output.Layers.Union(HasPaths ? PathGuides : [])];
        FilmLayout = new PictureLayout(output.Width, output.Height, WindowOf(output.Region), _layers);
    }

    /// <summary>What the film is to render.</summary>
    public PictureLayout FilmLayout { get; }

    private bool HasPaths => _paths is not null;

    private bool IsBake => _job.Probes is not null;

    /// <summary>A shadow catcher is then drawn as black that covers more or less.</summary>
    private bool HasShadowsInAlpha => _paths is { HasCatcher: true } && _paths.Data.Has(PathOptions.Transparent);

    private float Gain => MathF.Pow(2f, _paths?.Settings.Exposure ?? 0f);

    /// <summary>The film's layers, with the picture first, are followed by those that are made here.</summary>
    private int Extra => _layers.Length + 1;

    private TileAssembler Assembler => _assembler ?? throw new InvalidOperationException("The sink has not begun.");

    /// <summary>The job that the film is to do. Against the clock, it leaves time for denoising.</summary>
    public RenderJob FilmJob() => _job with
    {
        Sink = this,
        IsDone = bucket => !Assembler.Wants(bucket),
        Deadline = _job.Deadline is { } deadline ? deadline - (long)(TimeToClean().TotalSeconds * Stopwatch.Frequency) : null,
        Watch = _job.Watch is null ? null : Show,
    };

    public void Begin(PictureLayout layout)
    {
        // Only then does a resumed output know what it has.
        _job.Sink.Begin(_output);
        PixelRect[] windows = [.. Enumerable.Range(0, _tiles.Count).Select(tile => Missing(tile).Any() ? WindowOf(_tiles[tile]) : default)];
        int layers = Extra + (HasPaths ? 0 : 2) + (IsBake ? 1 : 0);
        var cells = new BucketGrid(layout.Region, _buckets.Size);
        _assembler = new TileAssembler(cells, layers, windows);

        // Against the clock, what takes an unknown time comes first.
        if (_job.Deadline is not null)
            _workers.For(cells.Count, number => AddGuides(cells[number]));
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        if (layer == 0 && _job.Deadline is null)
            AddGuides(bucket);
        Assembler.Add(bucket, layer, pixels[..(int)bucket.Area].ToArray()).ForEach(Clean);
    }

    public void Finish() => _job.Sink.Finish();

    public void Dispose()
    {
        _denoiser.Dispose();
        _guides.Dispose();
    }

    /// <summary>A catcher is black, and covers its pixel wholly as far as the normals can tell.</summary>
    private static bool IsCatcher(NoisyWindow window, int pixel) =>
        window.Color[pixel].AsVector3() == Vector3.Zero && window.Normal[pixel].AsVector3().LengthSquared() > 0.9f;

    private static NoisyWindow AlphaOf(NoisyWindow window)
    {
        Vector4[] alpha = Array.ConvertAll(window.Color, color => new Vector4(color.W / window.Gain));
        Vector4[] variance = Array.ConvertAll(window.Variance!, spread => new Vector4(spread.W / window.Gain / window.Gain));
        return window with { Color = alpha, Variance = variance, Half = alpha };
    }

    /// <summary>The parts of the light keep their shares of each pixel, so that they still add up to it.</summary>
    private static void Rescale(PictureLayer part, Vector4[] pixels, Vector4[] raw, Vector4[] clean)
    {
        for (int pixel = 0; pixel < pixels.Length; pixel++)
        {
            for (int channel = 0; channel < 3; channel++)
            {
                float share = Math.Abs(raw[pixel][channel]) > 1e-12f
                    ? pixels[pixel][channel] / raw[pixel][channel]
                    : part == PictureLayer.Diffuse ? 1 : 0;
                pixels[pixel][channel] = share * clean[pixel][channel];
            }
        }
    }

    private TimeSpan TimeToClean()
    {
        long[] efforts = new long[_tiles.Count];
        for (int tile = 0; tile < efforts.Length; tile++)
            efforts[tile] = _denoiser.EffortOf(_tiles[tile], WindowOf(_tiles[tile]));
        return DenoisingTime.Foretell(_denoiser, efforts, _workers.Count, Gain, IsBake) * (HasShadowsInAlpha ? 2 : 1);
    }

    private void AddGuides(PixelRect bucket)
    {
        if (!HasPaths)
        {
            (Vector4[] albedo, Vector4[] normal) = _guides.Trace(bucket);
            Assembler.Add(bucket, Extra, albedo);
            Assembler.Add(bucket, Extra + 1, normal);
        }
        if (IsBake)
            Assembler.Add(bucket, HasPaths ? Extra : Extra + 2, _guides.Positions(bucket));
    }

    private void Show(PixelRect area, Vector4[] pixels)
    {
        PixelRect shown = area.Intersect(_output.Region);
        if (shown.IsEmpty)
            return;
        var part = new Vector4[shown.Area];
        TileAssembler.Copy(pixels, area, part, shown);
        _job.Watch!(shown, part);
    }

    private PixelRect WindowOf(PixelRect tile) => _denoiser.WindowOf(tile).Intersect(_output.Whole);

    private IEnumerable<PixelRect> Missing(int tile) =>
        _buckets.NumbersTouching(_tiles[tile]).Select(number => _buckets[number]).Where(bucket => _job.IsDone?.Invoke(bucket) != true);

    private void Clean(int number)
    {
        PixelRect tile = _tiles[number];
        Vector4[] clean = Denoise(ReadWindow(WindowOf(tile)), tile);
        foreach (PixelRect bucket in Missing(number).ToList())
        {
            var color = new Vector4[bucket.Area];
            TileAssembler.Copy(clean, tile, color, bucket);
            _job.Sink.Write(bucket, 0, color);
            for (int layer = 1; layer <= _output.Layers.Count; layer++)
            {
                Vector4[] pixels = Assembler.Read(bucket, layer);
                if (PathLayers.IsLightPath(_layers[layer - 1]))
                    Rescale(_layers[layer - 1], pixels, Assembler.Read(bucket, 0), color);
                _job.Sink.Write(bucket, layer, pixels);
            }
        }
        Assembler.Release(number);
    }

    private NoisyWindow ReadWindow(PixelRect area)
    {
        Vector4[] Read(int layer) => Assembler.Read(area, layer);
        Vector4[] Guide(PictureLayer layer) => Read(Array.IndexOf(_layers, layer) + 1);
        NoisyWindow window = HasPaths
            ? new(area, Read(0), Guide(PictureLayer.Albedo), Guide(PictureLayer.Normal))
            {
                Variance = Guide(PictureLayer.Variance),
                Half = Guide(PictureLayer.HalfOfPaths),
            }
            : new(area, Read(0), Read(Extra), Read(Extra + 1));
        if (!IsBake)
            return window with { Gain = Gain };

        // At the rim of a chart, some of the filter falls on nothing. That is no darkness to be smoothed.
        Vector4[] positions = Read(HasPaths ? Extra : Extra + 2);
        for (int pixel = 0; pixel < positions.Length; pixel++)
        {
            float cover = window.Color[pixel].W;
            if (!(cover > 1e-3f))
            {
                positions[pixel] = default;
                continue;
            }
            foreach (Vector4[]? layer in (ReadOnlySpan<Vector4[]?>)[window.Color, window.Albedo, window.Normal, window.Half])
                layer?[pixel] /= cover;
        }
        return window with { Gain = Gain, Position = positions };
    }

    private Vector4[] Denoise(NoisyWindow window, PixelRect tile)
    {
        Vector3[] colors = _denoiser.Denoise(window, tile);
        Vector3[]? shadows = null;
        var pixels = new Vector4[tile.Area];
        for (int index = 0; index < pixels.Length; index++)
        {
            int pixel = window.Area.IndexOf(tile.X + index % tile.Width, tile.Y + index / tile.Width);
            Vector4 raw = window.Color[pixel];
            bool isCatcher = HasShadowsInAlpha && IsCatcher(window, pixel);
            if (!isCatcher)
                pixels[index] = raw == Vector4.Zero || window.Position?[pixel].W == 0 ? raw : new Vector4(colors[index], raw.W);

            // A pixel on the model's outline has some shadow too.
            if (isCatcher || (HasShadowsInAlpha && window.Variance![pixel].W > 0))
            {
                shadows ??= _denoiser.Denoise(AlphaOf(window), tile);
                pixels[index].W = Scalar.Saturate(shadows[index].Y * window.Gain);
            }
        }
        return pixels;
    }
}
