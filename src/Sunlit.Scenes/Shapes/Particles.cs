using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>Many spheres of one radius.</summary>
public sealed record Particles : Shape
{
    public ImmutableArray<Vec3> Centers { get; init; } = [];
    public float Radius { get; init; } = 1f;

    public override Particles Bind(Parameters parameters)
    {
        ImmutableArray<Vec3> centers = parameters.Points("particles", Centers, "The centres.", "points");
        int count = parameters.Whole("num", centers.Length, "Only the first so many are drawn; all if left out.", ValueRange.NotNegative);
        if (count > centers.Length)
            parameters.Refuse("num", $"num is {count}, but there are only {centers.Length} points");
        if (centers.IsEmpty && !parameters.Has("particles"))
            parameters.Refuse("particles", "the particles have no points and no filename");
        return this with
        {
            Centers = count < centers.Length ? centers[..count] : centers,
            Radius = MathF.Abs(parameters.Number("radius", Radius, "The radius of each.")),
        };
    }
}
