using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Rendering.Denoising.Windows;
using Lane = System.Numerics.Vector<float>;

namespace Sunlit.Rendering.Denoising.Builtin;

/// <summary>Makes a pilot, fits the picture under its guidance, and gives back whatever was taken away that is more than noise.</summary>
internal sealed class BuiltinDenoiser : IDenoiser
{
    private const int CheckReach = 2;
    private const int Margin = Guides.GlintReach + Guides.Reach + Pilot.Reach + Regression.Reach + CheckReach;

    /// <summary>What was taken away counts as detail where it is over this many times the noise.</summary>
    private const float NoiseAllowed = 2;

    public int TileSide => 320;

    public bool HasOwnThreads => false;

    /// <summary>Each stage works on less of the margin than the one before.</summary>
    public long EffortOf(PixelRect tile, PixelRect window) => (long)(tile.Width + Margin) * (tile.Height + Margin);

    public PixelRect WindowOf(PixelRect tile) => new(tile.X - Margin, tile.Y - Margin, tile.Width + 2 * Margin, tile.Height + 2 * Margin);

    public Vector3[] Denoise(NoisyWindow window, PixelRect tile)
    {
        using var canvas = new Canvas(tile, Margin);
        var guides = new Guides(canvas, window, Margin - Guides.GlintReach - Guides.Reach);
        Planes pilot = new Pilot(canvas, guides).Make(Regression.Reach + CheckReach);
        Planes fitted = new Regression(canvas, guides, pilot).Make(CheckReach);

        float[] removed = canvas.NewPlane();
        canvas.ForRows(CheckReach, (start, end) =>
        {
            for (int index = start; index < end; index += Lane.Count)
                ((fitted.At(index) - guides.Color.At(index)).Square * new Lane(guides.Valid, index)).CopyTo(removed, index);
        });
        removed = canvas.Blurred(removed, CheckReach, 0);
        float[] noise = canvas.Blurred(guides.Noise, 1, 0);

        var pixels = new Vector3[tile.Area];
        for (int y = tile.Y; y < tile.Bottom; y++)
        {
            for (int x = tile.X, index = canvas.IndexOf(x, y); x < tile.Right; x++, index++)
            {
                Vector3 raw = window.Color[window.Area.IndexOf(x, y)].AsVector3();
                var clean = new Vector3(fitted.X[index], fitted.Y[index], fitted.Z[index]) / window.Gain;
                float detail = Math.Max(1 - NoiseAllowed * noise[index] / (removed[index] + 1e-30f), 0);
                pixels[tile.IndexOf(x, y)] = guides.Valid[index] > 0 && float.IsFinite(clean.LengthSquared())
                    ? Vector3.Max(Vector3.Lerp(clean, raw, detail), Vector3.Min(raw, Vector3.Zero))
                    : raw;
            }
        }
        return pixels;
    }

    public void Dispose()
    {
    }
}
