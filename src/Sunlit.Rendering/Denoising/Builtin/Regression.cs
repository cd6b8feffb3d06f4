using System.Numerics;
using System.Runtime.CompilerServices;
using Sunlit.Kernels.Cpu.Vectors;
using Lane = System.Numerics.Vector<float>;

namespace Sunlit.Rendering.Denoising.Builtin;

/// <summary>
/// Fits the noisy colour, in overlapping squares, with a linear model of the guides. The pixels that count are those that the pilot
/// shows to be like the square's centre, and each gets the mean of all the fits that it counts in (Bitterli and others 2016).
/// </summary>
internal sealed class Regression(Canvas canvas, Guides guides, Planes pilot)
{
    public const int Reach = Side;

    private const int Side = 16;
    private const int Spacing = 4;
    private const int Terms = 8;

    // As in the pilot, but the fit itself follows the normals, so they need not keep pixels apart.
    private const float Tolerance = 1.5f;
    private const float NormalWeight = 0.3f;
    private const float AlbedoWeight = 12f;
    private const float Falloff = 0.004f;

    /// <summary>The variance, as a share of the squared colour, that even a clean pixel is given.</summary>
    private const float LeastNoise = 1e-4f;

    /// <summary>A pixel of a smooth surface counts in about 14 fits.</summary>
    private const float PilotShare = 2f;

    private static readonly float[] Columns = [.. Enumerable.Range(-Side / 2, Side).Select(column => (float)column)];

    private readonly Planes _sum = canvas.NewPlanes();
    private readonly float[] _total = canvas.NewPlane();
    private readonly Tap[] _taps = new Tap[Side * Side / Lane.Count];
    private readonly float[] _equations = new float[Terms * (Terms + 1)];
    private int _count;

    public Planes Make(int reach)
    {
        // The centres lie on a grid of the whole picture.
        static int First(int place) => (place - Side / 2 + Spacing) & -Spacing;
        for (int y = First(canvas.Tile.Y - reach); y < canvas.Tile.Bottom + reach + Side / 2; y += Spacing)
        {
            for (int x = First(canvas.Tile.X - reach); x < canvas.Tile.Right + reach + Side / 2; x += Spacing)
                FitSquare(canvas.IndexOf(x, y));
        }

        // A pixel that is like no centre keeps the pilot's colour.
        canvas.ForRows(reach, (start, end) =>
        {
            Lane share = new(PilotShare);
            for (int index = start; index < end; index += Lane.Count)
                _sum.Set(index, (_sum.At(index) + pilot.At(index) * share) * (Lane.One / (new Lane(_total, index) + share)));
        });
        return _sum;
    }

    private void FitSquare(int center)
    {
        if (guides.Valid[center] == 0)
            return;
        float noise = Weigh(center);
        for (int channel = 0; channel < 3; channel++)
        {
            Describe(center, channel);
            Accumulate();
            float level = pilot[channel][center], albedo = guides.Albedo[channel][center];
            float lit = (noise / (level * level + 1e-12f) + LeastNoise) * albedo * albedo;

            // Light is likely to change by a tenth of itself in a pixel, and by about itself for a turn or for the whole albedo.
            float slope = 100 * lit, turn = 0.4f * lit, shape = 20 * (noise + LeastNoise * level * level) + 1e-12f;
            Solve([1e-6f * albedo * albedo, slope, slope, turn, turn, turn, lit + 1e-6f, shape]);
            Predict(_sum[channel]);
        }
    }

    /// <summary>Lists the lanes of the square that count at all, and gives the mean noise of a channel there.</summary>
    private float Weigh(int center)
    {
        (Planes albedos, Planes normals) = (guides.Albedo, guides.Normal);
        (Triple color, Triple albedo, Triple normal) = (pilot.Everywhere(center), albedos.Everywhere(center), normals.Everywhere(center));
        Lane noise = new Lane(guides.Noise[center] + 1e-12f) + color.Square * LeastNoise, total = Lane.Zero, noiseSum = Lane.Zero;
        _count = 0;
        for (int row = -Side / 2; row < Side / 2; row++)
        {
            for (int column = 0; column < Side; column += Lane.Count)
            {
                int index = center + row * canvas.Stride + column - Side / 2;
                (Lane x, Lane y, Lane theirNoise) = (new Lane(Columns, column), new Lane(row), new Lane(guides.Noise, index));
                Lane distance = (pilot.At(index) - color).Square / ((noise + theirNoise) * Tolerance)
                    + (normals.At(index) - normal).Square * NormalWeight + (albedos.At(index) - albedo).Square * AlbedoWeight
                    + (x * x + y * y) * Falloff;
                Lane weight = Canvas.Bell(distance) * new Lane(guides.Valid, index);
                if (guides.HasCharts)
                {
                    (Triple place, Lane size) = guides.ChartOf(center);
                    weight *= guides.InOneChart(place, size, index, Native.Max(Vector.Abs(x), Vector.Abs(y)));
                }
                if (weight == Lane.Zero)
                    continue;
                ref Tap tap = ref _taps[_count++];
                (tap.Index, tap.Weight, tap.X, tap.Y) = (index, weight, x, y);
                total += weight;
                noiseSum += weight * theirNoise;
                (new Lane(_total, index) + weight).CopyTo(_total, index);
            }
        }
        return Vector.Sum(noiseSum) / (3 * Vector.Sum(total));
    }

    /// <summary>
    /// The model: the albedo, times light that changes with place and normal; a part that is not reflected so; and the pilot.
    /// </summary>
    private void Describe(int center, int channel)
    {
        (float[] albedos, float[] colors, float[] pilots) = (guides.Albedo[channel], guides.Color[channel], pilot[channel]);
        Planes normals = guides.Normal;
        Triple normal = normals.Everywhere(center);
        foreach (ref Tap tap in _taps.AsSpan(0, _count))
        {
            Lane albedo = new(albedos, tap.Index);
            Triple turn = (normals.At(tap.Index) - normal) * albedo;
            ref Row terms = ref tap.Terms;
            (terms[0], terms[1], terms[2], terms[3], terms[4], terms[5]) = (albedo, albedo * tap.X, albedo * tap.Y, turn.X, turn.Y, turn.Z);
            terms[6] = albedo - new Lane(albedos[center]);
            terms[7] = new Lane(pilots, tap.Index) - albedo * (pilots[center] / albedos[center]);
            tap.Color = new Lane(colors, tap.Index);
        }
    }

    /// <summary>Fills the normal equations: for each term, its products with all the terms and with the colour.</summary>
    private void Accumulate()
    {
        for (int term = 0; term < Terms; term++)
        {
            Lane a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default, color = default;
            foreach (ref Tap tap in _taps.AsSpan(0, _count))
            {
                Lane weighted = tap.Terms[term] * tap.Weight;
                color = Native.MultiplyAdd(weighted, tap.Color, color);
                a = Native.MultiplyAdd(weighted, tap.Terms[0], a);
                b = Native.MultiplyAdd(weighted, tap.Terms[1], b);
                c = Native.MultiplyAdd(weighted, tap.Terms[2], c);
                d = Native.MultiplyAdd(weighted, tap.Terms[3], d);
                if (term < 4)
                    continue;
                e = Native.MultiplyAdd(weighted, tap.Terms[4], e);
                f = Native.MultiplyAdd(weighted, tap.Terms[5], f);
                g = Native.MultiplyAdd(weighted, tap.Terms[6], g);
                h = Native.MultiplyAdd(weighted, tap.Terms[7], h);
            }
            Span<float> row = _equations.AsSpan(term * (Terms + 1), Terms + 1);
            (row[0], row[1], row[2], row[3], row[Terms]) = (Vector.Sum(a), Vector.Sum(b), Vector.Sum(c), Vector.Sum(d), Vector.Sum(color));
            if (term >= 4)
                (row[4], row[5], row[6], row[7]) = (Vector.Sum(e), Vector.Sum(f), Vector.Sum(g), Vector.Sum(h));
        }
    }

    /// <summary>Cholesky's method on the lower triangle. It leaves the coefficients in the last column.</summary>
    /// <param name="doubt">What holds each coefficient to zero: the noise, over the square of its likely size.</param>
    private void Solve(ReadOnlySpan<float> doubt)
    {
        const int Width = Terms + 1;
        Span<float> cells = _equations;
        for (int i = 0; i < Terms; i++)
        {
            Span<float> row = cells.Slice(i * Width, Width);
            float diagonal = row[i] * (i == 0 ? 1 : 1.0001f) + doubt[i];
            for (int j = 0; j < i; j++)
            {
                Span<float> earlier = cells.Slice(j * Width, Width);
                float value = row[j];
                for (int k = 0; k < j; k++)
                    value -= row[k] * earlier[k];
                row[j] = value *= earlier[j];
                diagonal -= value * value;
                row[Terms] -= value * earlier[Terms];
            }
            row[i] = diagonal > 0 ? 1 / MathF.Sqrt(diagonal) : 0;
            row[Terms] *= row[i];
        }
        for (int i = Terms - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < Terms; j++)
                cells[i * Width + Terms] -= cells[j * Width + i] * cells[j * Width + Terms];
            cells[i * Width + Terms] *= cells[i * Width + i];
        }
    }

    private void Predict(float[] sums)
    {
        Row coefficients = default;
        for (int term = 0; term < Terms; term++)
            coefficients[term] = new Lane(_equations[term * (Terms + 1) + Terms]);
        foreach (ref Tap tap in _taps.AsSpan(0, _count))
        {
            Lane fit = Lane.Zero;
            for (int term = 0; term < Terms; term++)
                fit = Native.MultiplyAdd(coefficients[term], tap.Terms[term], fit);
            Native.MultiplyAdd(fit, tap.Weight, new Lane(sums, tap.Index)).CopyTo(sums, tap.Index);
        }
    }

    [InlineArray(Terms)]
    private struct Row
    {
        private Lane _first;
    }

    /// <summary>A lane's worth of the square's pixels.</summary>
    private struct Tap
    {
        public Row Terms;
        public Lane Weight;
        public Lane Color;
        public Lane X;
        public Lane Y;
        public int Index;
    }
}
