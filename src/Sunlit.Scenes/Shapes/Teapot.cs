using System.Collections.Immutable;

namespace Sunlit.Scenes.Shapes;

/// <summary>Martin Newell's teapot, 120 units tall with z up.</summary>
public sealed record Teapot : PatchShape
{
    public override int PatchCount => 32;

    public override ImmutableArray<Vec3> ControlPoints() => PatchData.Read("teapot");
}
