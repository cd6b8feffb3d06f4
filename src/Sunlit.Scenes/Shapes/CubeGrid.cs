using System.Collections.Immutable;
using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>The cube −1…1 cut into cells, of which some are solid.</summary>
public sealed record CubeGrid : Shape
{
    public int ResolutionX { get; init; } = 1;
    public int ResolutionY { get; init; } = 1;
    public int ResolutionZ { get; init; } = 1;

    /// <summary>Not 0 for a solid cell, with x varying fastest and z slowest. Empty means all solid.</summary>
    public ImmutableArray<int> Cells { get; init; } = [];

    public bool IsSolid(int x, int y, int z) => Cells.IsEmpty || Cells[(z * ResolutionY + y) * ResolutionX + x] != 0;

    public override CubeGrid Bind(Parameters parameters)
    {
        var side = new ValueRange(1, 4096);
        CubeGrid grid = this with
        {
            ResolutionX = parameters.Whole("resolutionX", ResolutionX, "Cells along x.", side, "resolution"),
            ResolutionY = parameters.Whole("resolutionY", ResolutionY, "Cells along y.", side, "resolution"),
            ResolutionZ = parameters.Whole("resolutionZ", ResolutionZ, "Cells along z.", side, "resolution"),
            Cells = parameters.Wholes("cells", Cells, "1 for solid and 0 for empty, with x varying fastest; all solid if left out."),
        };
        long count = (long)grid.ResolutionX * grid.ResolutionY * grid.ResolutionZ;
        if (count > Limits.Elements)
            parameters.Refuse("resolutionX", $"the grid has {count:N0} cells; the limit is {Limits.Elements:N0}");
        else if (!grid.Cells.IsEmpty && grid.Cells.Length != count)
            parameters.Refuse("cells", $"there are {grid.Cells.Length} cells, and the resolution needs {count}");
        return grid;
    }
}
