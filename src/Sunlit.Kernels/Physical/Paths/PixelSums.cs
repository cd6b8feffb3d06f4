namespace Sunlit.Kernels.Physical.Paths;

/// <summary>Paths to be added to a pixel.</summary>
/// <param name="X">The pixel's centre on the raster, whose y runs upwards.</param>
/// <param name="First">The number of the first path.</param>
internal readonly record struct PixelTask(float X, float Y, uint Seed, int First, int Count);

/// <summary>The totals of a pixel's paths, which are added in the order of their numbers.</summary>
internal struct PixelSums
{
    /// <summary>
    /// Paths go into <see cref="Half"/> in runs of this many, every other run, so that each half is stratified by itself.
    /// </summary>
    public const int Run = 4;

    public int Count;
    public Rgb Color;
    public float Alpha;
    public Rgb Squares;
    public Rgb Half;
    public Rgb Albedo;
    public Vec3 Normal;

    /// <summary>For the paths that met a shadow catcher: how many, what lay behind, and the light with and without the scene.</summary>
    public float Caught;

    public Rgb Behind;
    public Rgb Lit;
    public Rgb Unshadowed;

    /// <summary>The squares of the indirect light in <see cref="Lit"/>, as grey.</summary>
    public float IndirectSquares;

    /// <summary>The parts of <see cref="Color"/>.</summary>
    public Rgb Diffuse;

    public Rgb Specular;
    public Rgb Transmission;
    public Rgb Emission;
    public Rgb Background;

    /// <summary>How many paths are in <see cref="Half"/>.</summary>
    public readonly int HalfCount => Count / (2 * Run) * Run + (Count % (2 * Run) > Run ? Count % Run : 0);
}
