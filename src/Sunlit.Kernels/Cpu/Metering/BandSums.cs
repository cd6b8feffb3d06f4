using System.Numerics;
using System.Runtime.InteropServices;

namespace Sunlit.Kernels.Cpu.Metering;

/// <summary>The light that each target has received and absorbed, by band. Targets are the sensors, and then the instances.</summary>
internal sealed class BandSums(int targets, int bands)
{
    private readonly int _length = 2 * Basis.Length(bands);
    private readonly Vector<double>[] _sums = new Vector<double>[checked(2 * targets * 2 * Basis.Length(bands))];

    public ReadOnlySpan<double> Of(int target, bool absorbed) =>
        MemoryMarshal.Cast<Vector<double>, double>(_sums.AsSpan((2 * target + (absorbed ? 1 : 0)) * _length, _length));

    public void Clear() => Array.Clear(_sums);

    /// <summary>Adds light that crosses a solid's inside, and then falls on a surface.</summary>
    /// <param name="surface">Null for a sensor.</param>
    /// <param name="passed">What the inside lets through. The rest is the target's too.</param>
    public void Add(int target, ReadOnlySpan<Vector<float>> light, float scale, Basis? surface, Rgb albedo, Basis medium, Rgb passed)
    {
        Span<Vector<double>> received = _sums.AsSpan(2 * target * _length, _length);
        Span<Vector<double>> absorbed = _sums.AsSpan((2 * target + 1) * _length, _length);
        bool isClear = passed == Rgb.White;
        for (int place = 0; place < light.Length; place++)
        {
            Vector<float> sent = light[place] * scale, arrived = isClear ? sent : sent * medium.Mix(place, passed);
            Add(received, place, arrived);
            if (surface is not null)
                Add(absorbed, place, sent - arrived * Vector.Min(surface.Mix(place, albedo), Vector<float>.One));
        }
    }

    [MethodImpl(Inline.Always)]
    private static void Add(Span<Vector<double>> sums, int place, Vector<float> light)
    {
        Vector.Widen(light, out Vector<double> low, out Vector<double> high);
        sums[2 * place] += low;
        sums[2 * place + 1] += high;
    }
}
