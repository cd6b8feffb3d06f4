using Sunlit.Kernels.Classic.Tables;

namespace Sunlit.Kernels.Classic.Paths;

/// <summary>A light of one kind in each lane: usually the same light, but in a cluster each lane picks its own.</summary>
internal struct Emitters<TLane> where TLane : struct, ILanes<TLane>
{
    public RgbLanes<TLane> Color;
    public Vec3Lanes<TLane> Position;
    public Vec3Lanes<TLane> First;
    public Vec3Lanes<TLane> Second;
    public TLane Radius;

    [MethodImpl(Inline.Always)]
    public void SetAll(in LightData light)
    {
        Color = light.Color;
        Position = light.Position;
        First = light.First;
        Second = light.Second;
        Radius = light.Radius;
    }

    [MethodImpl(Inline.Always)]
    public void Set(int lane, in LightData light, float scale)
    {
        Color.Set(lane, light.Color * scale);
        Position.Set(lane, light.Position);
        First.Set(lane, light.First);
        Second.Set(lane, light.Second);
        TLane.At(ref Radius, lane) = light.Radius;
    }
}
