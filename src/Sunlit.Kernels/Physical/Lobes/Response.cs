namespace Sunlit.Kernels.Physical.Lobes;

/// <summary>What lobes make of light from one direction.</summary>
internal struct Response<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The scattering function, times the cosine.</summary>
    public RgbLanes<TLane> Value;

    /// <summary>How likely the material is to choose that direction, by solid angle.</summary>
    public TLane Density;
}

/// <summary>A direction that a lobe has chosen, in the lobe's frame.</summary>
internal struct Scattered<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> Direction;

    /// <summary>The lanes in which it lies on the side that was meant.</summary>
    public TLane Valid;

    /// <summary>The lanes in which the lobe has no other direction, and so no density.</summary>
    public TLane Sharp;

    /// <summary>What a sharp lobe passes on, over the chance that the lobe chose so.</summary>
    public RgbLanes<TLane> Weight;
}
