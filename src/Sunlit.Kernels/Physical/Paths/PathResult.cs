namespace Sunlit.Kernels.Physical.Paths;

/// <summary>What one path found.</summary>
internal struct PathResult
{
    /// <summary>What the camera sees of emitters.</summary>
    public Rgb Emission;

    public Rgb Background;

    /// <summary>Light that scattered once. Below is light that scattered more.</summary>
    public Rgb Direct;

    public Rgb Indirect;

    /// <summary>The share of the path that left the scene unseen.</summary>
    public float Uncovered;

    public Rgb Albedo;
    public Vec3 Normal;

    /// <summary>The parts of <see cref="Direct"/> that the first surface scattered diffusely, and that it let through.</summary>
    public Rgb DirectDiffuse;

    public Rgb DirectTransmitted;

    /// <summary>
    /// The share of all later light that the first surface scattered diffusely. Negative if it let the path through instead.
    /// </summary>
    public Rgb DiffuseShare;

    /// <summary>Not 0 if the first surface catches shadows. <see cref="Background"/> is then what lies behind it.</summary>
    public float Caught;

    /// <summary>The light that the catcher would have sent back with nothing else in the scene.</summary>
    public Rgb Unshadowed;
}
