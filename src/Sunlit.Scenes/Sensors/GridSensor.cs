using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Sensors;

/// <summary>A sensor in the middle of each cell of a parallelogram, named <c>NAME[column,row]</c>.</summary>
public sealed record GridSensor : Sensor
{
    public Vec3 Corner { get; init; }
    public Vec3 EdgeU { get; init; } = Vec3.UnitX;
    public Vec3 EdgeV { get; init; } = Vec3.UnitY;
    public int Columns { get; init; } = 1;
    public int Rows { get; init; } = 1;

    /// <summary>Zero stands for the cross product of the edges.</summary>
    public Vec3 Normal { get; init; }

    private Vec3 Facing => Normal.NormalizedOr(Vec3.Cross(EdgeU, EdgeV).Normalized());

    public override IEnumerable<PointSensor> Points()
    {
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++)
            {
                Vec3 position = Corner + EdgeU * ((column + 0.5f) / Columns) + EdgeV * ((row + 0.5f) / Rows);
                string name = $"{Name}[{column},{row}]";
                yield return new PointSensor { Name = name, Position = position, Normal = Facing, Location = Location };
            }
        }
    }

    public override GridSensor Bind(Parameters parameters)
    {
        var count = new ValueRange(1, Limits.Sensors);
        GridSensor grid = this with
        {
            Corner = parameters.Point("corner", Corner, "A corner of the grid.", "p"),
            EdgeU = parameters.Vector("u", EdgeU, "One whole edge, from that corner."),
            EdgeV = parameters.Vector("v", EdgeV, "The other."),
            Columns = parameters.Whole("columns", Columns, "Cells along u, each with a sensor in its middle.", count, "count"),
            Rows = parameters.Whole("rows", Rows, "Cells along v.", count, "count"),
            Normal = parameters.Vector("normal", Normal, "The way that they face; u × v if left out.", "n"),
        };
        if ((long)grid.Columns * grid.Rows > Limits.Sensors)
            parameters.Refuse("columns", $"the grid is over the limit of {Limits.Sensors:N0} sensors");
        if (grid.Facing.LengthSquared == 0f)
            parameters.Refuse("u", "the edges u and v are parallel, so the grid needs a normal");
        return grid;
    }
}
