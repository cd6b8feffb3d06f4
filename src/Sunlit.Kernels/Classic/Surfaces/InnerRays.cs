using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Surfaces;

/// <summary>The rays that leave one point under a surface. They are the same each time they are asked for.</summary>
internal struct InnerRays
{
    public Vec3 Origin;

    /// <summary>Each direction is this plus Spread times a point of the unit sphere.</summary>
    public Vec3 Lean;
    public float Spread;
    public uint Seed;
    public uint FirstIndex;

    /// <summary>How far under the surface the origin lies, which is less than the shader's thickness in a thin part.</summary>
    public float Depth;

    public readonly Vec3 Direction(int number) =>
        (Lean + Warp.Sphere(Sequence.Point(Seed, FirstIndex + (uint)number)) * Spread).NormalizedOr(Vec3.UnitZ);
}
