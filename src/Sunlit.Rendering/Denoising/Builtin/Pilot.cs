using System.Runtime.CompilerServices;
using Sunlit.Kernels.Cpu.Vectors;
using Lane = System.Numerics.Vector<float>;

namespace Sunlit.Rendering.Denoising.Builtin;

/// <summary>
/// A first clean picture: the light, with the albedo divided out, is averaged over ever wider rings of pixels that are alike within
/// their noise (Dammertz and others 2010, Schied and others 2017).
/// </summary>
internal sealed class Pilot(Canvas canvas, Guides guides)
{
    public const int Reach = 2 * (1 + 2 + 4);

    private const int Taps = 5 * 5;

    // What a squared difference adds to the distance of two pixels. That of their light counts in units of this many variances.
    private const float Tolerance = 6.5f;
    private const float NormalWeight = 4f;
    private const float AlbedoWeight = 5f;
    private const float Falloff = 0.4f;

    private Planes _light = canvas.NewPlanes();
    private Planes _nextLight = canvas.NewPlanes();
    private float[] _noise = canvas.NewPlane();
    private float[] _nextNoise = canvas.NewPlane();

    public Planes Make(int reach)
    {
        int left = reach + Reach;
        canvas.ForRows(left, DivideByAlbedo);
        for (int step = 1; left > reach; step *= 2)
        {
            left -= 2 * step;
            canvas.ForRows(left, (start, end) => Average(step, start, end));
            (_light, _nextLight, _noise, _nextNoise) = (_nextLight, _light, _nextNoise, _noise);
        }
        canvas.ForRows(reach, (start, end) =>
        {
            for (int index = start; index < end; index += Lane.Count)
                _light.Set(index, _light.At(index) * guides.Albedo.At(index));
        });
        return _light;
    }

    private void DivideByAlbedo(int start, int end)
    {
        for (int index = start; index < end; index += Lane.Count)
        {
            _light.Set(index, guides.Light(index));
            (new Lane(guides.Noise, index) / (guides.Albedo.At(index).Square + new Lane(1e-9f))).CopyTo(_noise, index);
        }
    }

    private void Average(int step, int start, int end)
    {
        Span<Lane> allowed = stackalloc Lane[Taps];
        for (int index = start; index < end; index += Lane.Count)
        {
            if (guides.HasCharts)
                KeepToChart(step, index, allowed);
            Average(step, index, guides.HasCharts ? allowed : default);
        }
    }

    private void KeepToChart(int step, int index, Span<Lane> allowed)
    {
        (Triple place, Lane size) = guides.ChartAt(index);
        for (int tap = 0; tap < Taps; tap++)
        {
            (int row, int column) = (tap / 5 - 2, tap % 5 - 2);
            allowed[tap] = guides.InOneChart(
                place, size, index + (row * canvas.Stride + column) * step, new Lane(step * Math.Max(Math.Abs(row), Math.Abs(column))));
        }
    }

    /// <summary>Its loop calls nothing, so that the sums stay in registers.</summary>
    /// <param name="allowed">1 or 0 for each tap; or empty.</param>
    [MethodImpl(Inline.Never)]
    private void Average(int step, int index, ReadOnlySpan<Lane> allowed)
    {
        (Planes lights, Planes albedos, Planes normals) = (_light, guides.Albedo, guides.Normal);
        (float[] noises, float[] valid, int stride) = (_noise, guides.Valid, canvas.Stride);
        Triple light = lights.At(index), albedo = albedos.At(index), normal = normals.At(index), sum = default;
        Lane noise = new Lane(noises, index) + new Lane(1e-12f), total = new(1e-12f), noiseLeft = Lane.Zero;
        Lane scale = Lane.One / (albedo.Square * Tolerance + new Lane(1e-9f));
        for (int row = -2, tap = 0; row <= 2; row++)
        {
            for (int column = -2; column <= 2; column++, tap++)
            {
                int other = index + (row * stride + column) * step;
                Triple theirs = lights.At(other);
                Lane theirNoise = new(noises, other);
                Lane distance = ((theirs - light) * albedo).Square * scale / (noise + theirNoise)
                    + (normals.At(other) - normal).Square * NormalWeight + (albedos.At(other) - albedo).Square * AlbedoWeight;
                Lane weight = Canvas.Bell(distance + new Lane((row * row + column * column) * Falloff)) * new Lane(valid, other);
                if (!allowed.IsEmpty)
                    weight *= allowed[tap];
                sum += theirs * weight;
                total += weight;
                noiseLeft = Native.MultiplyAdd(weight * weight, theirNoise, noiseLeft);
            }
        }
        Keep(index, sum, total, noiseLeft);
    }

    [MethodImpl(Inline.Never)]
    private void Keep(int index, Triple sum, Lane total, Lane noiseLeft)
    {
        _nextLight.Set(index, sum * (Lane.One / total));
        (noiseLeft / (total * total)).CopyTo(_nextNoise, index);
    }
}
