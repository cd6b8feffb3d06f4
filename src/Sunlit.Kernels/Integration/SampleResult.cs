namespace Sunlit.Kernels.Integration;

internal struct SampleResult
{
    public Rgb Color;
    public float Alpha;

    /// <summary>At the first hit; zero if there is none.</summary>
    public Vec3 Normal;

    /// <summary>Differs between instances and between shaders, so that anti-aliasing can find their edges; 0 if nothing was hit.</summary>
    public int Key;
}
