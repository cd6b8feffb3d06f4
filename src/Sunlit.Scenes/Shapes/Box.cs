using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>An axis-aligned box.</summary>
public sealed record Box : Shape
{
    public Bounds Bounds { get; init; } = Bounds.Around(Vec3.Zero, 1f);

    public override Box Bind(Parameters parameters)
    {
        ImmutableArray<Vec3> points = parameters.Points("points", [], "The box is the least that holds these; else it is −1…1.");
        return points.IsEmpty ? this : this with { Bounds = Bounds.Of(points.AsSpan()) };
    }
}
