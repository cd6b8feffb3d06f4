using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Sensors;

public sealed record PointSensor : Sensor
{
    public Vec3 Position { get; init; }

    /// <summary>The way that it faces, of any length.</summary>
    public Vec3 Normal { get; init; } = Vec3.UnitZ;

    public override IEnumerable<PointSensor> Points() => [this];

    public override PointSensor Bind(Parameters parameters)
    {
        PointSensor sensor = this with
        {
            Position = parameters.Point("center", Position, "Where it is.", "p"),
            Normal = parameters.Vector("normal", Normal, "The way that it faces.", "n"),
        };
        if (sensor.Normal.Normalized().LengthSquared == 0f)
            parameters.Refuse("normal", "the normal has no length");
        return sensor;
    }
}
