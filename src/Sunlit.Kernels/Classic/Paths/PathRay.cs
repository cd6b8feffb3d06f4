using Sunlit.Kernels.Cameras;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>A ray, and all that its path has to remember.</summary>
internal struct PathRay
{
    public Vec3 Origin;
    public float Reach;
    public Vec3 Direction;
    public float Time;

    /// <summary>What the radiance along the ray is multiplied by, on its way into the result.</summary>
    public Rgb Weight;

    /// <summary>The fraction of the scene's sample counts that the hit should take.</summary>
    public float Share;

    /// <summary>The result that the path adds to.</summary>
    public int Sample;

    /// <summary>The ray's random numbers are point number <see cref="Index"/> of the sequences made from this.</summary>
    public uint Seed;

    public uint Index;
    public PathDepth Depth;
    public RayKind Kind;

    /// <summary>On a ray that makes up for the clamp on virtual lights: the clamp, over the cosine at the origin. Otherwise 0.</summary>
    public float Clamp;

    /// <summary>It comes from the camera and has met nothing but holes, so what it meets decides the alpha.</summary>
    public readonly bool IsPrimary => Kind == RayKind.Camera && Depth.Bits == 0;

    public readonly bool SeesLights => Kind is RayKind.Camera or RayKind.Mirror or RayKind.Refraction;
}
