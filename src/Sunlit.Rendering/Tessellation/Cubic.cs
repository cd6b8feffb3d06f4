namespace Sunlit.Rendering.Tessellation;

/// <summary>A cubic Bézier curve.</summary>
internal readonly struct Cubic(Vec3 first, Vec3 second, Vec3 third, Vec3 fourth)
{
    public Cubic(ReadOnlySpan<Vec3> controls)
        : this(controls[0], controls[1], controls[2], controls[3])
    {
    }

    /// <summary>Summed in pairs, so that patches which run opposite ways along a shared edge round alike.</summary>
    public Vec3 At(float t)
    {
        float s = 1f - t;
        return (first * (s * s * s) + fourth * (t * t * t)) + (second * s + third * t) * (3f * (s * t));
    }

    /// <summary>From differences, so that it is exactly zero along a collapsed edge.</summary>
    public Vec3 Slope(float t)
    {
        float s = 1f - t;
        return (second - first) * (3f * s * s) + (third - second) * (6f * s * t) + (fourth - third) * (3f * t * t);
    }
}
