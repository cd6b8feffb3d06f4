using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu.Vectors;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>A <see cref="PathRay"/> in each lane, field for field, and the start of its <see cref="Fan"/>.</summary>
internal struct PathBlock
{
    /// <summary>Those of the ray alone.</summary>
    public const int RayFields = 18;

    public Vec3Lanes<VectorLanes> Origin;

    /// <summary>Not above 0 in an unused lane.</summary>
    public VectorLanes Reach;

    public Vec3Lanes<VectorLanes> Direction;
    public VectorLanes Time;
    public RgbLanes<VectorLanes> Weight;
    public VectorLanes Share;
    public Words Sample;
    public Words Seed;
    public Words Index;
    public Words Depth;
    public Words Kind;
    public VectorLanes Clamp;
    public Words Doublings;
    public Words Taken;

    /// <summary>The lanes of <see cref="PathRay.SeesLights"/>.</summary>
    public readonly uint SeeingLights => (uint)VectorLanes.Bits(Kind.ToFloat() < (int)RayKind.Glossy);

    /// <summary>The mask of <see cref="PathRay.IsPrimary"/>.</summary>
    public readonly VectorLanes IsPrimary => (Kind | Depth).Is(0u);

    /// <summary>Counts up from <paramref name="first"/>. The lanes that would reach the end are not used, and repeat the last.</summary>
    [MethodImpl(Inline.Always)]
    public static Words Number(int first, int end, out VectorLanes used)
    {
        Integers numbers = Integers.Indices + Simd.Create(first);
        used = new VectorLanes(Register.AsFloats(Simd.LessThan(numbers, Simd.Create(end))));
        return new(new VectorLanes(Register.AsFloats(Simd.Min(numbers, Simd.Create(end - 1)))));
    }

    [MethodImpl(Inline.Always)]
    public unsafe void Get(int lane, PathRay* ray)
    {
        float* from = (float*)Unsafe.AsPointer(ref this) + lane, to = (float*)ray;
        for (int word = 0; word < sizeof(PathRay) / sizeof(float); word += 6, from += 6 * VectorLanes.Width, to += 6)
        {
            (to[0], to[1], to[2]) = (from[0], from[VectorLanes.Width], from[2 * VectorLanes.Width]);
            (to[3], to[4], to[5]) = (from[3 * VectorLanes.Width], from[4 * VectorLanes.Width], from[5 * VectorLanes.Width]);
        }
    }
}
