using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Rendering.Plugins;

/// <summary>A diffuse point, and the rays that a GI engine can trace from it. It serves only during the call that it is given to.</summary>
public sealed class GiPoint
{
    private readonly IShadingSite _site;

    internal GiPoint(IShadingSite site) => _site = site;

    public Vec3 Position => _site.Point.Position;
    public Vec3 Normal => _site.Point.Normal;

    /// <summary>The diffuse bounces that the path has had. After one, a single ray is usually enough.</summary>
    public int Bounces => _site.Ray.Depth.Diffuse;

    /// <summary>
    /// Number <paramref name="index"/> of <paramref name="count"/> directions that are spread about the normal by the cosine.
    /// </summary>
    public Vec3 Direction(int index, int count) => Frame.About(Normal).ToWorld(Warp.CosineHemisphere(_site.Random(index, count, 0)));

    /// <summary>The radiance that arrives from a direction, without that of lights and skies, which is counted already.</summary>
    public Rgb Gather(Vec3 direction) => _site.Trace(RayKind.Gather, _site.Point.Above, direction, Scalar.Unlimited);

    /// <summary>How far the nearest surface is in a direction, or infinity.</summary>
    public float Distance(Vec3 direction) => _site.Distance(_site.Point.Above, direction, Scalar.Unlimited);
}

internal interface IShadingSite
{
    ref readonly PathRay Ray { get; }
    ref readonly SurfacePoint Point { get; }

    Vec2 Random(int index, int count, int pair);
    Rgb Trace(RayKind kind, Vec3 origin, Vec3 direction, float reach);
    float Distance(Vec3 origin, Vec3 direction, float reach);
}
