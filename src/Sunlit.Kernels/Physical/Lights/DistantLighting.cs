using Sunlit.Kernels.Physical.Tables;
using Sunlit.Kernels.Sampling;

namespace Sunlit.Kernels.Physical.Lights;

internal static class DistantLighting<TLane> where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Sample(
        in DistantData light, in Vec3Lanes<TLane> position, in SquareLanes<TLane> random, out LightSample<TLane> sample)
    {
        sample.Direction = light.Axes.W;
        sample.Distance = sample.Density = Scalar.Unlimited;
        sample.Value = light.Irradiance;
        if (light.Opening > 0f)
            Spread(light, random, out sample.Direction);
        if (light.BeamRadius > 0f)
            Narrow(light, position, ref sample);
    }

    [MethodImpl(Inline.Never)]
    private static void Spread(in DistantData light, in SquareLanes<TLane> random, out Vec3Lanes<TLane> direction)
    {
        var frame = new FrameLanes<TLane> { U = light.Axes.U, V = light.Axes.V, W = light.Axes.W };
        TLane drop = random.Y * light.Opening;
        frame.Direction(random.X, TLane.Sqrt(drop * (2f - drop)), 1f - drop, out direction);
    }

    [MethodImpl(Inline.Never)]
    private static void Narrow(in DistantData light, in Vec3Lanes<TLane> position, ref LightSample<TLane> sample)
    {
        Vec3Lanes<TLane> back = (Vec3Lanes<TLane>)light.Source - position;
        sample.Distance = back.Dot(light.Axes.W);
        back = back.Plus(light.Axes.W, -sample.Distance);
        sample.Value *= TLane.Select((sample.Distance > 0f) & (back.Dot(back) <= light.BeamRadius * light.BeamRadius), 1f, 0f);
    }
}
