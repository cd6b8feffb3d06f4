using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Shapes;

/// <summary>An infinite plane.</summary>
public sealed record Plane : Shape
{
    public Vec3 Center { get; init; }

    /// <summary>Of any length. With both points it is (Point1 − Center) × (Point2 − Center), whatever was set.</summary>
    public Vec3 Normal
    {
        get => Point1 is { } first && Point2 is { } second ? Vec3.Cross(first - Center, second - Center) : field;
        init;
    } = Vec3.UnitY;

    /// <summary>The point whose UV is (1, 0). Without both points, the UV is 0 everywhere.</summary>
    public Vec3? Point1 { get; init; }

    /// <summary>The point whose UV is (0, 1).</summary>
    public Vec3? Point2 { get; init; }

    public override Plane Bind(Parameters parameters)
    {
        Vec3 center = parameters.Point("center", Center, "A point on it.", "p");
        Vec3 normal = parameters.Vector("normal", Normal, "Its normal.", "n");
        Vec3 first = parameters.Point("point1", Point1 ?? default, "A second `p`, where the UV is (1, 0).", "");
        Vec3 second = parameters.Point("point2", Point2 ?? default, "A third `p`, where it is (0, 1). The two replace the normal.", "");
        bool kept = Point1 is not null && Point2 is not null && !parameters.Has("normal");
        bool spanned = kept || (parameters.Has("point1") && parameters.Has("point2"));
        Plane plane = this with { Center = center, Normal = normal, Point1 = spanned ? first : null, Point2 = spanned ? second : null };
        if (plane.Normal.Normalized().LengthSquared == 0f)
            parameters.Refuse(spanned ? "point2" : "normal", spanned ? "the three points lie on one line" : "the normal has no length");
        return plane;
    }
}
