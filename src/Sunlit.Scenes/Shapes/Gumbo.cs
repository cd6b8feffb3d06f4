using System.Collections.Immutable;

namespace Sunlit.Scenes.Shapes;

/// <summary>Ed Catmull's elephant, about 21 units tall with z up.</summary>
public sealed record Gumbo : PatchShape
{
    public override int PatchCount => 128;

    public override ImmutableArray<Vec3> ControlPoints() => PatchData.Read("gumbo");
}
