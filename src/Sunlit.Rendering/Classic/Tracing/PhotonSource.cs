using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Rendering.Classic.Tracing;

/// <summary>A photon as it leaves a light, with the whole of the power that Sunflow gives it.</summary>
internal readonly record struct Emission(Vec3 Origin, Vec3 Direction, Rgb Power)
{
    public static Emission From(Vec3 place, in Frame surface, Vec2 aim, Rgb power, float lift) =>
        new(place + surface.W * Locator.LiftAt(lift, place, surface.W, 0f), surface.ToWorld(Warp.CosineHemisphere(aim)), power);
}

/// <summary>A light that sends out photons.</summary>
/// <param name="Weight">In proportion to its chance of being picked.</param>
/// <param name="Emit">Makes a photon from one point of the unit square for its place, and one for its direction.</param>
internal sealed record PhotonSource(float Weight, Func<Vec2, Vec2, Emission> Emit);
