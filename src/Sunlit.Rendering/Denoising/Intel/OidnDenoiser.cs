using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Rendering.Denoising.Builtin;
using Sunlit.Rendering.Denoising.Windows;
using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Rendering.Denoising.Intel;

/// <summary>Intel's Open Image Denoise, on the CPU. It takes one tile at a time, and has threads of its own.</summary>
internal sealed class OidnDenoiser : IDenoiser
{
    /// <summary>Its network sees 174 pixels across, and halves the picture four times, so windows start on multiples of 16.</summary>
    private const int Margin = 96;

    private const int Alignment = 16;
    private const int Megabytes = 1024;

    /// <summary>The two denoisers err in different places, so a mixture is nearer the truth than either.</summary>
    private const float BuiltinShare = 0.25f;

    private readonly OidnLibrary _library;
    private readonly nint _device;
    private readonly Lock _gate = new();
    private nint _filter;

    private OidnDenoiser(OidnLibrary library, nint device) => (_library, _device) = (library, device);

    public int TileSide => 1024;

    public bool HasOwnThreads => true;

    /// <param name="problem">Why it cannot be had.</param>
    public static OidnDenoiser? TryOpen(string? place, int threads, out string problem)
    {
        problem = place is null ? "it is not installed" : $"version 2 of it is not at '{place}', which {OidnLibrary.Variable} names";
        if (OidnLibrary.Find(place) is not { } library)
            return null;
        nint device = library.NewDevice(threads);
        if (library.TakeError(device) is not { } error)
            return new OidnDenoiser(library, device);
        problem = $"it does not start ({error}); its folder may have to be in LD_LIBRARY_PATH";
        library.ReleaseDevice(device);
        return null;
    }

    public long EffortOf(PixelRect tile, PixelRect window) => window.Area;

    public PixelRect WindowOf(PixelRect tile)
    {
        (int left, int top) = ((tile.X - Margin) & -Alignment, (tile.Y - Margin) & -Alignment);
        return new PixelRect(left, top, tile.Right + Margin - left, tile.Bottom + Margin - top);
    }

    public Vector3[] Denoise(NoisyWindow window, PixelRect tile)
    {
        Vector3[] builtin = new BuiltinDenoiser().Denoise(window, window.Area);

        // The lightmap filter knows no charts. So it is given each texel as a share of its own chart's smooth light, which is about 1
        // on both sides of every border.
        Vector3[]? smooth = window.Position is null ? null : builtin;
        Vector3 Level(int pixel) => smooth is null ? Vector3.One : Vector3.Abs(smooth[pixel]) + new Vector3(1e-4f / window.Gain);
        var color = new Vector4[window.Color.Length];
        for (int pixel = 0; pixel < color.Length; pixel++)
            color[pixel] = window.Position?[pixel].W == 0 ? Vector4.One : new Vector4(window.Color[pixel].AsVector3() / Level(pixel), 1);

        lock (_gate)
        {
            if (_filter == 0)
                _filter = _library.NewFilter(_device, smooth is not null, smooth is null ? window.Gain : 1, Megabytes);
            if (_filter != 0)
                _library.Run(
                    _filter, window.Area.Width, color, smooth is null ? window.Albedo : null, smooth is null ? window.Normal : null);
            if (_library.TakeError(_device) is { } error)
                throw new SceneException($"Open Image Denoise failed: {error}; try --denoise builtin", default);
        }

        var pixels = new Vector3[tile.Area];
        for (int index = 0; index < pixels.Length; index++)
        {
            int pixel = window.Area.IndexOf(tile.X + index % tile.Width, tile.Y + index / tile.Width);
            Vector3 own = color[pixel].AsVector3() * Level(pixel);
            bool mixes = smooth is null && float.IsFinite(builtin[pixel].LengthSquared());
            pixels[index] = mixes ? Vector3.Lerp(own, builtin[pixel], BuiltinShare) : own;
        }
        return pixels;
    }

    public void Dispose()
    {
        if (_filter != 0)
            _library.ReleaseFilter(_filter);
        _library.ReleaseDevice(_device);
    }
}
