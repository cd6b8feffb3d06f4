namespace Sunlit.Kernels.Rays;

/// <summary>A hit in world space, with its normals turned to face the ray.</summary>
internal struct SurfacePoint
{
    /// <summary>Where a formula divides by the cosine, it takes no less than this.</summary>
    public const float SmallestCosine = 1e-3f;

    public Hit Hit;
    public Vec3 Position;
    public Vec3 Normal;
    public Vec3 Geometric;

    /// <summary>The arriving ray's direction.</summary>
    public Vec3 Direction;

    public float Time;

    /// <summary>Between the normal and the way back along the ray; at least 0.</summary>
    public float Cosine;

    /// <summary>The ray met the back of the surface.</summary>
    public bool IsInside;

    public bool IsHair;

    /// <summary>How far off the surface new rays start.</summary>
    public float Lift;

    public int Shader;

    // The rest is set only for a detailed material.
    public Vec2 Uv;
    public Vec3 U;
    public Vec3 V;
    public Vec3 ObjectPosition;
    public Vec3 ObjectNormal;

    public readonly Vec3 Above
    {
        [MethodImpl(Inline.Always)]
        get => Position + Geometric * Lift;
    }

    public readonly Vec3 Below => Position - Geometric * Lift;

    public readonly Vec3 MirrorDirection
    {
        [MethodImpl(Inline.Always)]
        get => Direction + Normal * (2f * Cosine);
    }

    /// <summary>Makes this the same place, seen from the other side.</summary>
    [MethodImpl(Inline.Always)]
    public void TurnOver()
    {
        Normal = -Normal;
        Geometric = -Geometric;
        IsInside = !IsInside;
    }
}
