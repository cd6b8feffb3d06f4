namespace Sunlit.Kernels.Rays;

/// <summary>A packet of rays. In object space the directions are not of unit length, so that distances stay those of the world.</summary>
internal struct RayLanes<TLane> where TLane : struct, ILanes<TLane>
{
    public Vec3Lanes<TLane> Origin;
    public Vec3Lanes<TLane> Direction;

    /// <summary>About the length of the direction. Traversal sets it for the triangle test.</summary>
    public TLane Speed;
}
