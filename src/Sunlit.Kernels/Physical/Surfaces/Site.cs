using Sunlit.Kernels.Physical.Paths;

namespace Sunlit.Kernels.Physical.Surfaces;

/// <summary>How the surface under a hit is worked out.</summary>
internal enum SurfaceForm
{
    Triangle,

    /// <summary>A triangle whose normal one of Sunflow's modifiers bends.</summary>
    BumpedTriangle,

    OtherShape,

    /// <summary>There is no shape: a white surface faces the ray at its origin.</summary>
    Sensor,
}

/// <summary>A block of hits, and what is known of the surface under them.</summary>
internal struct Site<TLane> where TLane : struct, ILanes<TLane>
{
    /// <summary>The instance of a hit on a sensor.</summary>
    public const int Sensor = -2;

    public Arrivals<TLane> Hit;
    public Vec3Lanes<TLane> Position;

    /// <summary>On the front, like <see cref="Normal"/>, whichever side was hit.</summary>
    public Vec3Lanes<TLane> Geometric;

    public Vec3Lanes<TLane> Normal;

    /// <summary>Positive where the front was hit, and negative for the back.</summary>
    public TLane Facing;

    /// <summary>How far off the surface new rays start.</summary>
    public TLane Lift;

    /// <summary>How far the curved surface that the normals describe lies in front of the flat one.</summary>
    public TLane Bulge;

    // The rest is set only if the material's parts ask for it.
    public TLane TextureU;
    public TLane TextureV;
    public TLane SecondU;
    public TLane SecondV;
    public RowLanes<TLane> Color;
    public Vec3Lanes<TLane> Tangent;
    public Vec3Lanes<TLane> Bitangent;

    /// <summary>The image that was read last, since a material often takes several numbers from one.</summary>
    public TexelLanes<TLane> Texels;

    /// <summary>Where a ray starts.</summary>
    /// <param name="through">The lanes in which it leaves by the side that was not hit.</param>
    [MethodImpl(Inline.Never)]
    public readonly void Leave(in Vec3Lanes<TLane> direction, in TLane through, out Vec3Lanes<TLane> origin)
    {
        // A ray that skims a facet starts from the curved surface, or a coarse mesh would cast stepped shadows on itself.
        TLane side = TLane.Select(through, -Facing, Facing);
        TLane skims = TLane.Min(TLane.Max(1f - 10f * TLane.FlipSign(direction.Dot(Geometric), side), 0f), 1f);
        TLane height = TLane.MultiplyAdd(skims, TLane.Max(TLane.FlipSign(Bulge, side), 0f), Lift);
        origin = Position.Plus(Geometric, TLane.FlipSign(height, side));
    }
}
