using Sunlit.Kernels.Classic.Paths;

namespace Sunlit.Kernels.Classic.Lights;

/// <summary>Lights that reach a point from one direction only.</summary>
internal static class SharpLights<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>A point at Position, whose Color is its power over 4π.</summary>
    [MethodImpl(Inline.Never)]
    public static void AimAtPoint(float lift, ref Illumination<TLane> light)
    {
        TLane inverse = light.AimAlong(light.Emitters.Position - light.Rays.Origin, lift);
        light.Weight = inverse * inverse;
    }

    /// <summary>A cylinder of light of that Radius, which comes from the direction First and begins at Position.</summary>
    [MethodImpl(Inline.Never)]
    public static void AimAlongBeam(ref Illumination<TLane> light)
    {
        Vec3Lanes<TLane> offset = light.Emitters.Position - light.Rays.Origin;
        TLane distance = offset.Dot(light.Emitters.First);
        Vec3Lanes<TLane> aside = offset.Plus(light.Emitters.First, -distance);
        light.Rays.Direction = light.Emitters.First;
        light.Reach = distance;
        light.Weight = TLane.Select((distance >= 0f) & (aside.Dot(aside) <= light.Emitters.Radius * light.Emitters.Radius), 1f, 0f);
    }

    /// <summary>Light from the direction First, everywhere.</summary>
    [MethodImpl(Inline.Always)]
    public static void AimAtSun(ref Illumination<TLane> light)
    {
        light.Rays.Direction = light.Emitters.First;
        light.Reach = Scalar.Unlimited;
        light.Weight = 1f;
    }
}
