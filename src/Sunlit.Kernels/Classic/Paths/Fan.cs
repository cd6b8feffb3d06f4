using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>Rays still to be traced from one point. A whole fan takes one place on the stack, however many rays it has.</summary>
internal struct Fan
{
    /// <summary>What the rays have in common. Its direction is the one ray's, or Phong's axis, or the arriving ray's for Ward.</summary>
    public PathRay Ray;

    /// <summary>There are 2^Doublings rays.</summary>
    public int Doublings;

    public int Taken;

    // A CPU moves fans into lanes four words at a time, and counts on this order.
    public Vec3 Normal;

    /// <summary>0 for one ray whose direction is known, which needs neither the normal nor the fields below. Otherwise 1.</summary>
    public int IsSpread;

    public Vec2 Offset;
    public Vec2 LobeParameters;
    public Vec3 Tangent;

    /// <summary>For glossy rays.</summary>
    public LobeKind Lobe;

    public readonly bool IsSpent => Taken == 1 << Doublings;

    /// <summary>Makes the next ray. Gives false if it would carry nothing.</summary>
    [MethodImpl(Inline.Always)]
    public bool Take<TScene>(TScene scene, out PathRay ray) where TScene : struct, ISceneView
    {
        ray = Ray;
        int number = Taken++;
        return IsSpread == 0 || Spread(scene, number, ref ray);
    }

    [MethodImpl(Inline.Never)]
    private readonly bool Spread<TScene>(TScene scene, int number, ref PathRay ray) where TScene : struct, ISceneView
    {
        var strata = new Strata<SingleLane>(Offset.X, Offset.Y, Doublings, 0);
        NetPoint point = scene.At(scene.Data.Net, Hammersley.Slot(Doublings, number));
        var square = new Vec2(strata.X(point).Value, strata.Y(point).Value);
        ray.Index = (Ray.Index << Doublings) + (uint)number;
        if (Ray.Kind == RayKind.Gather)
        {
            Vec3 local = Warp.CosineHemisphere(square);
            ray.Direction = Frame.About(Normal).ToWorld(local);
            if (Ray.Clamp > 0f)
            {
                // Further away than this, no virtual light is clamped.
                ray.Clamp = Ray.Clamp / Scalar.Max(local.Z, 1e-6f);
                ray.Reach = 1f / MathF.Sqrt(ray.Clamp);
            }
            return true;
        }
        bool isWard = Features.Has(LobeKind.Ward) && Lobe != LobeKind.Phong;
        float weight = isWard ? SampleWard(square, out ray.Direction) : SamplePhong(square, out ray.Direction);
        ray.Weight *= weight;
        return weight > 0f;
    }

    private readonly float SamplePhong(Vec2 square, out Vec3 direction)
    {
        direction = Frame.About(Ray.Direction).ToWorld(Warp.PhongLobe(square, LobeParameters.X));
        return Vec3.Dot(direction, Normal) * (LobeParameters.X + 2f) / (LobeParameters.X + 1f);
    }

    /// <summary>With the weight from Walter, "Notes on the Ward BRDF" (2005).</summary>
    private readonly float SampleWard(Vec2 square, out Vec3 direction)
    {
        Vec3 local = Warp.WardHalfVector(square, LobeParameters);
        Vec3 half = new Frame(Tangent, Vec3.Cross(Normal, Tangent), Normal).ToWorld(local);
        float towardsEye = -Vec3.Dot(half, Ray.Direction);
        float arriving = Scalar.Max(-Vec3.Dot(Normal, Ray.Direction), SurfacePoint.SmallestCosine);
        direction = Ray.Direction + half * (2f * towardsEye);
        return towardsEye * local.Z * local.Z * local.Z * Scalar.SqrtOrZero(Vec3.Dot(direction, Normal) / arriving);
    }
}
