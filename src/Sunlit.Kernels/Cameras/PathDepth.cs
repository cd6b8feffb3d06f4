namespace Sunlit.Kernels.Cameras;

/// <summary>The bounces of a path so far, a byte for each kind.</summary>
internal readonly record struct PathDepth(uint Bits)
{
    public int Diffuse => (int)(Bits & 255);
    public int Reflection => (int)(Bits >> 8 & 255);
    public int Refraction => (int)(Bits >> 16 & 255);
    public int Sheets => (int)(Bits >> 24);

    /// <summary>Nothing has turned the path yet.</summary>
    public bool IsStraight => (Bits & 0xFFFFFF) == 0;

    public PathDepth AfterDiffuse => new(Bits + 1);
    public PathDepth AfterMirror => new(Bits + (1 << 8));
    public PathDepth AfterGlossy => new(Bits + (4 << 8));
    public PathDepth AfterRefraction => new(Bits + (1 << 16));
    public PathDepth AfterSheet => new(Bits + (1 << 24));
}

/// <summary>The numbers salt random sequences, so another numbering would give other noise.</summary>
internal enum RayKind
{
    Camera = 0,
    Mirror = 1,
    Refraction = 2,
    Glossy = 3,
    Gather = 4,
}
