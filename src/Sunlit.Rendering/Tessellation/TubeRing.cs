namespace Sunlit.Rendering.Tessellation;

/// <summary>A cross-section of a tube.</summary>
internal readonly record struct TubeRing(Vec3 Centre, Vec3 Tangent, float Radius)
{
    /// <summary>At a polyline's corner, the unit vector across the tangent towards the inside of the bend.</summary>
    public Vec3 Inwards { get; init; }

    /// <summary>Where <see cref="Inwards"/> goes, on the ellipse in which the two straight pieces meet.</summary>
    public Vec3 Mitre { get; init; }

    /// <summary>Whether the outside of the bend stays round, rather than following that ellipse too.</summary>
    public bool IsRounded { get; init; }

    /// <summary>The point in a unit direction across the tangent.</summary>
    public Vec3 PointAt(Vec3 direction)
    {
        float inwards = Vec3.Dot(direction, Inwards);
        return Centre + (IsRounded && inwards < 0f ? direction : direction + (Mitre - Inwards) * inwards) * Radius;
    }
}
