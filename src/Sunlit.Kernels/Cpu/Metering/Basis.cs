using System.Numerics;
using System.Runtime.InteropServices;

namespace Sunlit.Kernels.Cpu.Metering;

/// <summary>
/// What the engine's red, green and blue stand for, in each of many bands, at one material or light. The engine weighs a scattering in
/// three channels as ever, and the path's bands are multiplied by that mixture of these three spectra.
/// </summary>
internal sealed class Basis(int bands)
{
    private readonly Vector<float>[] _red = new Vector<float>[Length(bands)], _green = new Vector<float>[Length(bands)];
    private readonly Vector<float>[] _blue = new Vector<float>[Length(bands)];

    /// <summary>The vectors that hold so many bands.</summary>
    public static int Length(int bands) => (bands + Vector<float>.Count - 1) / Vector<float>.Count;

    public void Set(int band, Rgb shares)
    {
        MemoryMarshal.Cast<Vector<float>, float>(_red.AsSpan())[band] = shares.R;
        MemoryMarshal.Cast<Vector<float>, float>(_green.AsSpan())[band] = shares.G;
        MemoryMarshal.Cast<Vector<float>, float>(_blue.AsSpan())[band] = shares.B;
    }

    [MethodImpl(Inline.Always)]
    public Vector<float> Mix(int place, Rgb color) =>
        Vector.Max(_red[place] * color.R + _green[place] * color.G + _blue[place] * color.B, Vector<float>.Zero);

    public void Multiply(Span<Vector<float>> bands, Rgb color)
    {
        for (int place = 0; place < bands.Length; place++)
            bands[place] *= Mix(place, color);
    }
}

/// <summary>The bases of a scene's materials and lights, by the numbers of the engine's tables.</summary>
internal sealed class SpectralTables
{
    public required int Bands { get; init; }

    /// <summary>For colours that are no more than colours.</summary>
    public required Basis Smooth { get; init; }

    public required Basis[] Materials { get; init; }

    /// <summary>What each material gives off.</summary>
    public required Basis[] Glows { get; init; }

    /// <summary>The first instances are these surfaces of lights.</summary>
    public required Basis[] LightSurfaces { get; init; }

    public required Basis[] Distants { get; init; }
    public required Basis[] Points { get; init; }
    public required Basis Sky { get; init; }

    /// <summary>For a point that is a luminaire, what multiplies its light in each direction.</summary>
    public required Func<Vec3, float>?[] Beams { get; init; }

    public Basis GlowOf(int instance, int material) => instance < LightSurfaces.Length ? LightSurfaces[instance] : Glows[material];
}
