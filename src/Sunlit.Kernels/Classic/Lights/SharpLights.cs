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

    /// <summary>
    /// A point that fades by the square of <c>First·(the way to it) + Second.X</c>, and ends at the distance 1 / Second.Y.
    /// </summary>
    [MethodImpl(Inline.Never)]
    public static void AimAtSpot(float lift, ref Illumination<TLane> light)
    {
        TLane inverse = light.AimAlong(light.Emitters.Position - light.Rays.Origin, lift);
        TLane cone = TLane.Min(TLane.Max(light.Emitters.First.Dot(light.Rays.Direction) + light.Emitters.Second.X, 0f), 1f);
        TLane share = TLane.Min(light.Emitters.Second.Y / inverse, 1f), squared = share * share;
        light.Weight = inverse * inverse * cone * cone * (1f - squared * squared);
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
