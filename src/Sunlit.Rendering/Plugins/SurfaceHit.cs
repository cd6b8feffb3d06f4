using Sunlit.Kernels.Rays;

namespace Sunlit.Rendering.Plugins;

/// <summary>Where a ray met a surface, in world space. The normals face the ray.</summary>
public readonly struct SurfaceHit
{
    private readonly SurfacePoint _point;

    internal SurfaceHit(in SurfacePoint point) => _point = point;

    public Vec3 Position => _point.Position;
    public Vec3 ObjectPosition => _point.ObjectPosition;

    /// <summary>The shading normal, after any modifier.</summary>
    public Vec3 Normal => _point.Normal;

    public Vec3 GeometricNormal => _point.Geometric;
    public Vec2 Uv => _point.Uv;

    /// <summary>The unit direction of the arriving ray.</summary>
    public Vec3 Direction => _point.Direction;

    /// <summary>Between the normal and the way back along the ray: 1 head on, and 0 at the outline.</summary>
    public float Cosine => _point.Cosine;

    /// <summary>The length of the arriving ray.</summary>
    public float Distance => _point.Hit.Distance;

    /// <summary>The ray met the back of the surface.</summary>
    public bool IsInside => _point.IsInside;

    /// <summary>The number of the face or particle.</summary>
    public int Primitive => _point.Hit.Primitive;

    internal int Instance => _point.Hit.Instance;

    public float Time => _point.Time;
}
