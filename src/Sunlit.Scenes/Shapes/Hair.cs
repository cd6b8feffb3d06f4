using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>Strands of straight ribbons that face every ray. With no shader, hair has a look of its own.</summary>
public sealed record Hair : Shape
{
    public int Segments { get; init; } = 1;

    /// <summary>One more than <see cref="Segments"/> for each strand, root first. A remainder is ignored.</summary>
    public ImmutableArray<Vec3> Points { get; init; } = [];

    /// <summary>Diameters: one for all, or one for each point.</summary>
    public ImmutableArray<float> Widths { get; init; } = [1f];

    public override Hair Bind(Parameters parameters)
    {
        Hair hair = this with
        {
            Segments = parameters.Whole("segments", Segments, "Segments in each strand.", new(1, Limits.Elements)),
            Widths = parameters.Numbers("widths", Widths, "The diameter: one for all, or one for each point."),
            Points = parameters.Points("points", Points, "Each strand's points, root first. In .sc the count is of numbers, not points."),
        };
        if (hair.Points.IsEmpty && !parameters.Has("points"))
            parameters.Refuse("points", "the hair has no points");
        if (hair.Widths.Length == 1 || hair.Widths.Length == hair.Points.Length)
            return hair;
        parameters.Warn("widths", $"widths are ignored: there are {hair.Widths.Length} for {hair.Points.Length} points");
        return hair with { Widths = [1f] };
    }
}
