using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

/// <summary>A point that shines in a cone. It fades by t², where t runs from 0 at the outer angle's cosine to 1 at the inner's.</summary>
public sealed record SpotLight : Light
{
    public Vec3 Center { get; init; }

    /// <summary>The way that it shines, of any length.</summary>
    public Vec3 Direction { get; init; } = new(0f, 0f, -1f);

    /// <summary>In candela: the irradiance on the axis, at a distance of 1.</summary>
    public Rgb Intensity { get; init; } = Rgb.White;

    /// <summary>From the axis, in degrees.</summary>
    public float InnerAngle { get; init; }

    public float OuterAngle { get; init; } = 45f;

    /// <summary>As <see cref="PointLight.Range"/>.</summary>
    public float Range { get; init; }

    public override SpotLight Bind(Parameters parameters)
    {
        SpotLight light = this with
        {
            Intensity = parameters.Color("intensity", Intensity, "The irradiance on its axis, at a distance of 1.", "color", "intensity"),
            Center = parameters.Point("center", Center, "Where it is.", "p"),
            Direction = parameters.Vector("dir", Direction, "The way it shines."),
            InnerAngle = parameters.Number("inner", InnerAngle, "The angle from its axis at which it starts to fade.", new(0, 180)),
            OuterAngle = parameters.Number("outer", OuterAngle, "The angle at which it has faded, in degrees.", new(0, 180)),
            Range = parameters.Number("range", Range, PointLight.RangeMeaning, ValueRange.NotNegative),
        };
        if (light.Direction.Normalized().LengthSquared == 0f)
            parameters.Refuse("dir", "the light has no direction");
        if (light.InnerAngle > light.OuterAngle)
            parameters.Refuse("inner", "the inner angle is wider than the outer");
        return light;
    }
}
