namespace Sunlit.Kernels.Physical.Lights;

/// <summary>A place that lights are sampled for.</summary>
internal struct Receiver<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> Position;

    /// <summary>Zero if light from behind counts too.</summary>
    public Vec3Lanes<TLane> Normal;
}

internal struct LightSample<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> Direction;

    /// <summary>How far a shadow ray must go, which is just short of the light.</summary>
    public TLane Distance;

    /// <summary>The radiance over the density. Black where there is no sample.</summary>
    public RgbLanes<TLane> Value;

    /// <summary>By solid angle; or <see cref="Scalar.Unlimited"/> for a light that no ray can hit.</summary>
    public TLane Density;
}
