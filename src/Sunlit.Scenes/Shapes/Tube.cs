using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>A smooth round tube through points.</summary>
public sealed record Tube : Shape
{
    public ImmutableArray<Vec3> Points { get; init; } = [];

    /// <summary>One for all, or one for each point.</summary>
    public ImmutableArray<float> Radii { get; init; } = [0.1f];

    /// <summary>One for each point of a spline or of biarcs. Empty takes them from the neighbouring points.</summary>
    public ImmutableArray<Vec3> Tangents { get; init; } = [];

    public TubeCurve Curve { get; init; }
    public bool Closed { get; init; }
    public bool Caps { get; init; } = true;
    public int Sides { get; init; } = 24;
    public int Subdivisions { get; init; } = 12;

    public override Tube Bind(Parameters parameters)
    {
        float radius = parameters.Number("radius", Radii.IsEmpty ? 0.1f : Radii[0], "One radius for all points.", ValueRange.NotNegative);
        Tube tube = this with
        {
            Points = parameters.Points("points", Points, "The points that it passes through."),
            Radii = parameters.Numbers("radii", parameters.Has("radius") ? [radius] : Radii, "Or else a radius for each point."),
            Tangents = parameters.Points("tangents", Tangents, "A direction at each point; else they follow the neighbours."),
            Curve = (TubeCurve)parameters.Choice("curve", (int)Curve, ["polyline", "spline", "biarcs"], "How the points are joined."),
            Closed = parameters.Flag("closed", Closed, "Joins the last point to the first."),
            Caps = parameters.Flag("caps", Caps, "Closes the ends of an open tube."),
            Sides = parameters.Whole("sides", Sides, "Faces around it.", new(3, Limits.Subdivisions)),
            Subdivisions = parameters.Whole("subdivs", Subdivisions, "Steps between two points of a curve.", new(1, Limits.Subdivisions)),
        };
        tube.Check(parameters);
        return tube;
    }

    private void Check(Parameters parameters)
    {
        if (Points.Length < 2)
            parameters.Refuse("points", "a tube needs at least two points");
        if (Radii.Length != 1 && Radii.Length != Points.Length)
            parameters.Refuse("radii", $"there are {Radii.Length} radii for {Points.Length} points");
        if (Radii.Any(radius => radius < 0f))
            parameters.Refuse("radii", "a radius cannot be negative");
        if (!Tangents.IsEmpty && Tangents.Length != Points.Length)
            parameters.Refuse("tangents", $"there are {Tangents.Length} tangents for {Points.Length} points");
        if (2L * Points.Length * Sides * (Curve == TubeCurve.Polyline ? 1 : Subdivisions) > Limits.Elements)
            parameters.Refuse("subdivs", $"sides and subdivs give more than the limit of {Limits.Elements:N0} triangles");
    }
}

/// <summary>How a <see cref="Tube"/> passes through its points.</summary>
public enum TubeCurve
{
    Polyline,
    Spline,

    /// <summary>Two circular arcs between each pair of points, with one tangent where they meet.</summary>
    Biarcs,
}
