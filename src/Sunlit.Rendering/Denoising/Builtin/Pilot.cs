using Sunlit.Kernels.Cpu;
using Lane = System.Numerics.Vector<float>;

namespace Sunlit.Rendering.Denoising.Builtin;

/// <summary>
/// A first clean picture: the light, with the albedo divided out, is averaged over ever wider rings of pixels that are alike within
/// their noise (Dammertz and others 2010, Schied and others 2017).
/// </summary>
internal sealed class Pilot(Canvas canvas, Guides guides)
{
    public const int Reach = 2 * (1 + 2 + 4);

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
        (Planes lights, Planes albedos, Planes normals, float[] noises) = (_light, guides.Albedo, guides.Normal, _noise);
        for (int index = start; index < end; index += Lane.Count)
        {
            (Triple light, Triple albedo, Triple normal) = (lights.At(index), albedos.At(index), normals.At(index));
            Lane noise = new Lane(noises, index) + new Lane(1e-12f), total = new(1e-12f), noiseLeft = Lane.Zero;
            Triple sum = default;
            Lane scale = Lane.One / (albedo.Square * Tolerance + new Lane(1e-9f));
            for (int row = -2; row <= 2; row++)
            {
                for (int column = -2; column <= 2; column++)
                {
                    int other = index + (row * canvas.Stride + column) * step;
                    Triple theirs = lights.At(other);
                    Lane theirNoise = new(noises, other);
                    Lane distance = ((theirs - light) * albedo).Square * scale / (noise + theirNoise)
                        + (normals.At(other) - normal).Square * NormalWeight + (albedos.At(other) - albedo).Square * AlbedoWeight;
                    Lane weight = Canvas.Bell(distance + new Lane((row * row + column * column) * Falloff)) * new Lane(guides.Valid, other);
                    if (guides.HasCharts)
                    {
                        (Triple place, Lane size) = guides.ChartAt(index);
                        weight *= guides.InOneChart(place, size, other, new Lane(step * Math.Max(Math.Abs(row), Math.Abs(column))));
                    }
                    sum += theirs * weight;
                    total += weight;
                    noiseLeft = Native.MultiplyAdd(weight * weight, theirNoise, noiseLeft);
                }
            }
            _nextLight.Set(index, sum * (Lane.One / total));
            (noiseLeft / (total * total)).CopyTo(_nextNoise, index);
        }
    }
}
