using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Classic.Surfaces;

internal static class Glass
{
    /// <summary>Sunflow's glass: from inside it reflects only when it cannot refract, and radiance is not scaled by the index.</summary>
    [MethodImpl(Inline.Never)]
    public static void Describe(float eta, Rgb tint, Rgb absorption, in SurfacePoint point, ref Surface surface)
    {
        tint *= Transmittance(absorption, point);
        bool refracts = Refract(eta, point, out surface.RefractionDirection, out float refractedCosine);
        float reflectance = refracts ? Reflectance<SingleLane>(eta, point.Cosine, refractedCosine).Value : 1f;
        surface.Refraction = tint * (1f - reflectance);
        surface.Mirror = point.IsInside && refracts ? Rgb.Black : tint * reflectance;
    }

    /// <summary>What is left of light that has come to the point through the inside.</summary>
    public static Rgb Transmittance(Rgb absorption, in SurfacePoint point)
    {
        if (!point.IsInside || absorption.IsBlack)
            return Rgb.White;
        Rgb depth = absorption * -point.Hit.Distance;
        return new Rgb(MathF.Exp(Scalar.Min(depth.R, 20f)), MathF.Exp(Scalar.Min(depth.G, 20f)), MathF.Exp(Scalar.Min(depth.B, 20f)));
    }

    /// <summary>Gives false under total reflection.</summary>
    public static bool Refract(float eta, in SurfacePoint point, out Vec3 direction, out float cosine)
    {
        float ratio = point.IsInside ? eta : 1f / eta;
        float squared = 1f - ratio * ratio * (1f - point.Cosine * point.Cosine);
        cosine = Scalar.SqrtOrZero(squared);
        direction = (point.Direction * ratio + point.Normal * (ratio * point.Cosine - cosine)).NormalizedOr(point.Direction);
        return squared > 0f;
    }

    /// <summary>Fresnel's reflectance of unpolarised light that arrives from outside.</summary>
    public static float Reflectance(float eta, float cosine) =>
        Reflectance<SingleLane>(eta, cosine, Scalar.SqrtOrZero(1f - (1f - cosine * cosine) / (eta * eta))).Value;

    [MethodImpl(Inline.Always)]
    public static TLane Reflectance<TLane>(float eta, TLane cosine, TLane refractedCosine) where TLane : struct, ILanes<TLane>
    {
        TLane across = (cosine - eta * refractedCosine) / TLane.Max(cosine + eta * refractedCosine, 1e-20f);
        TLane along = (eta * cosine - refractedCosine) / TLane.Max(eta * cosine + refractedCosine, 1e-20f);
        return 0.5f * (across * across + along * along);
    }
}
