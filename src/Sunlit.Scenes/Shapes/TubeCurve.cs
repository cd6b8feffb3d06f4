namespace Sunlit.Scenes.Shapes;

/// <summary>How a <see cref="Tube"/> passes through its points.</summary>
public enum TubeCurve
{
    Polyline,
    Spline,

    /// <summary>Two circular arcs between each pair of points, with one tangent where they meet.</summary>
    Biarcs,
}
