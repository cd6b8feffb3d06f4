using System.Numerics;
using System.Runtime.CompilerServices;
using Sunlit.Imaging;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Rendering.Denoising.Windows;
using Lane = System.Numerics.Vector<float>;

namespace Sunlit.Rendering.Denoising.Builtin;

/// <summary>A noisy window as planes, with how noisy each pixel is.</summary>
internal sealed class Guides
{
    /// <summary>How far the estimate of a pixel's noise looks.</summary>
    public const int Reach = 6;

    /// <summary>How far off a glint's surroundings are looked at.</summary>
    public const int GlintReach = 4;

    /// <summary>A pixel that is this many times as bright as white, and as its surroundings, is a glint.</summary>
    private const float Glint = 10f;

    private const float AlbedoLift = 0.02f;

    /// <summary>The least of four bends is well under the noise that makes them.</summary>
    private const float VarianceOfRoughness = 2f;

    /// <summary>A speck knows that it is one from its own variance, which its neighbours' would hide.</summary>
    private const float OwnShare = 0.2f;

    /// <summary>Even a black surface has noise in its highlights: as much as one with this squared albedo.</summary>
    private const float Gloss = 0.1f;

    private const float LeastScale = 0.01f;

    private readonly Planes? _position;
    private readonly float[] _texelSize = [];

    public Guides(Canvas canvas, NoisyWindow window, int reach)
    {
        (Color, Albedo, Normal, Valid) = (canvas.NewPlanes(), canvas.NewPlanes(), canvas.NewPlanes(), canvas.NewPlane());
        float[] spread = canvas.NewPlane(), halves = canvas.NewPlane();
        if (window.Position is not null)
            (_position, _texelSize) = (canvas.NewPlanes(), canvas.NewPlane());
        PixelRect area = window.Area;
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X, pixel = area.IndexOf(x, y), index = canvas.IndexOf(x, y); x < area.Right; x++, pixel++, index++)
            {
                Vector3 color = window.Color[pixel].AsVector3() * window.Gain;
                if (!(color.LengthSquared() < 1e24f) || window.Position?[pixel].W == 0 || IsGlint(window, x, y))
                    continue;
                Valid[index] = 1;
                Color.Set(index, color);
                Albedo.Set(index, Vector3.Max(window.Albedo[pixel].AsVector3(), Vector3.Zero) + new Vector3(AlbedoLift));
                Normal.Set(index, window.Normal[pixel].AsVector3());
                _position?.Set(index, window.Position![pixel].AsVector3());
                if (window.Variance is null)
                    continue;
                spread[index] = Math.Min(Vector3.Sum(window.Variance[pixel].AsVector3()) * window.Gain * window.Gain, 1e24f);

                // Too few paths have no half of their own.
                Vector3 half = window.Half![pixel].AsVector3() * window.Gain;
                halves[index] = half == color ? spread[index] : Math.Min((half - color).LengthSquared(), 1e24f);
            }
        }
        if (_position is { } places)
            canvas.ForRows(reach + Reach - 1, (start, end) => MeasureTexels(places, canvas.Stride, start, end));
        if (window.Variance is null)
            canvas.ForRows(reach + Reach - 2, (start, end) => MeasureRoughness(canvas.Stride, spread, start, end));
        Noise = EstimateNoise(canvas, spread, window.Variance is null ? null : halves, reach);
    }

    public Planes Color { get; }

    /// <summary>Lifted a little, so that it can be divided by.</summary>
    public Planes Albedo { get; }

    public Planes Normal { get; }

    /// <summary>1, or 0 outside the picture and between the charts of a bake.</summary>
    public float[] Valid { get; }

    /// <summary>The variance of a pixel, summed over its channels.</summary>
    public float[] Noise { get; }

    public bool HasCharts => _position is not null;

    /// <summary>Texels that are neighbours in the map but not in the scene lie in different charts.</summary>
    /// <param name="steps">How many texels apart they are.</param>
    [MethodImpl(Inline.Always)]
    public Lane InOneChart(Triple place, Lane size, int other, Lane steps)
    {
        Lane allowed = Native.Max(size, new Lane(_texelSize, other)) * (steps + Lane.One) * (steps + Lane.One) * 2f;
        return Vector.LessThanOrEqual((place - _position!.Value.At(other)).Square, allowed).As<int, float>() & Lane.One;
    }

    public (Triple Place, Lane Size) ChartAt(int index) => (_position!.Value.At(index), new Lane(_texelSize, index));

    public (Triple Place, Lane Size) ChartOf(int index) => (_position!.Value.Everywhere(index), new Lane(_texelSize[index]));

    /// <summary>A glint is left as it is. Its noise is so great that it would pass for its neighbours, and whiten them all.</summary>
    private static bool IsGlint(NoisyWindow window, int x, int y)
    {
        PixelRect area = window.Area;
        float Level(int right, int down)
        {
            int pixel = area.IndexOf(Math.Clamp(x + right, area.X, area.Right - 1), Math.Clamp(y + down, area.Y, area.Bottom - 1));
            return Vector3.Sum(window.Color[pixel].AsVector3()) * window.Gain / 3f;
        }

        float limit = Level(0, 0) / Glint;
        return window.Position is null && limit > 1f && limit > Math.Min(
            Math.Min(Level(-GlintReach, 0), Level(GlintReach, 0)), Math.Min(Level(0, -GlintReach), Level(0, GlintReach)));
    }

    /// <summary>The squared size of a texel. On each axis, at least one of its neighbours is taken to be in its own chart.</summary>
    private void MeasureTexels(Planes places, int stride, int start, int end)
    {
        for (int index = start; index < end; index += Lane.Count)
        {
            Lane Step(int other) => Vector.ConditionalSelect(
                Vector.GreaterThan(new Lane(Valid, other), Lane.Zero), (places.At(index) - places.At(other)).Square,
                new Lane(float.MaxValue));
            static Lane Known(Lane step) => Vector.LessThan(step, new Lane(float.MaxValue)).As<int, float>() & step;
            Native.Max(Known(Native.Min(Step(index - 1), Step(index + 1))), Known(Native.Min(Step(index - stride), Step(index + stride))))
                .CopyTo(_texelSize, index);
        }
    }

    /// <summary>
    /// With no variance to go by, noise is what bends the light in every direction at once: an edge is straight along itself.
    /// </summary>
    private void MeasureRoughness(int stride, float[] spread, int start, int end)
    {
        // The pixel filter makes the noise of touching pixels alike, so the neighbours are two away.
        ReadOnlySpan<int> steps = [2, 2 * stride, 2 * stride + 2, 2 * stride - 2];
        for (int index = start; index < end; index += Lane.Count)
        {
            Lane least = new(float.MaxValue);
            Triple albedo = Albedo.At(index);
            foreach (int step in steps)
            {
                Triple between = (Light(index - step) + Light(index + step)) * new Lane(0.5f);
                least = Native.Min(least, (between * albedo - Color.At(index)).Square);
            }
            (least * new Lane(Valid, index) * VarianceOfRoughness).CopyTo(spread, index);
        }
    }

    /// <summary>The colour with the albedo divided out.</summary>
    [MethodImpl(Inline.Always)]
    public Triple Light(int index)
    {
        (Triple color, Triple albedo, Lane tiny) = (Color.At(index), Albedo.At(index), new Lane(1e-9f));
        return new Triple(color.X / (albedo.X + tiny), color.Y / (albedo.Y + tiny), color.Z / (albedo.Z + tiny));
    }

    /// <summary>
    /// The paths' own variance is steady but too high, as they are stratified. The difference between halves is true but wild. So the
    /// first gives the shape, and the second, over a wider area, the scale (Rousselle, Knaus and Zwicker 2012).
    /// </summary>
    private float[] EstimateNoise(Canvas canvas, float[] spread, float[]? halves, int reach)
    {
        float[] near = BlurredByAlbedo(canvas, spread, halves is null ? Reach - 2 : 2, reach);
        if (halves is null)
            return near;
        float[] wide = canvas.Blurred(spread, Reach, reach), actual = canvas.Blurred(halves, Reach, reach);
        canvas.ForRows(reach, (start, end) =>
        {
            for (int index = start; index < end; index += Lane.Count)
            {
                Lane scale =
                    Native.Min(new Lane(actual, index) / (new Lane(wide, index) + new Lane(1e-20f)) + new Lane(LeastScale), Lane.One);
                ((new Lane(near, index) * (1 - OwnShare) + new Lane(spread, index) * OwnShare) * scale).CopyTo(near, index);
            }
        });
        return near;
    }

    /// <summary>A bright texel has more noise than a dark one under the same light, so it is the light's noise that is averaged.</summary>
    private float[] BlurredByAlbedo(Canvas canvas, float[] spread, int radius, int reach)
    {
        float[] ofLight = canvas.NewPlane();
        canvas.ForRows(reach + radius, (start, end) =>
        {
            for (int index = start; index < end; index += Lane.Count)
                (new Lane(spread, index) / (Albedo.At(index).Square + new Lane(Gloss))).CopyTo(ofLight, index);
        });
        float[] blurred = canvas.Blurred(ofLight, radius, reach);
        canvas.ForRows(reach, (start, end) =>
        {
            for (int index = start; index < end; index += Lane.Count)
                (new Lane(blurred, index) * (Albedo.At(index).Square + new Lane(Gloss))).CopyTo(blurred, index);
        });
        return blurred;
    }
}
