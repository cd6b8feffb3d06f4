using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Lights;

/// <summary>A point that shines as a real fitting was measured to.</summary>
internal sealed record Luminaire : Light
{
    public string Path { get; init; } = "";
    public Vec3 Center { get; init; }
    public Vec3 Direction { get; init; } = new(0f, 0f, -1f);
    public Vec3 Front { get; init; } = Vec3.UnitX;

    /// <summary>Once the file is read, its luminance is the lumens in all.</summary>
    public Rgb Flux { get; init; } = Rgb.White;

    public Photometry? Photometry { get; init; }

    /// <summary>The plane C90 is a quarter turn counter-clockwise from C0, as seen from behind the fitting.</summary>
    public Frame Axes()
    {
        Vec3 axis = Direction.Normalized(), front = (Front - axis * Vec3.Dot(Front, axis)).NormalizedOr(Frame.About(axis).U);
        return new Frame(front, Vec3.Cross(front, axis), axis);
    }

    public override Luminaire Bind(Parameters parameters)
    {
        Luminaire light = this with
        {
            Path = parameters.Text("filename", Path, "An IES LM-63 or EULUMDAT file on the include path."),
            Center = parameters.Point("center", Center, "Where it is.", "p"),
            Direction = parameters.Vector("dir", Direction, "Its axis, which the file has straight down."),
            Front = parameters.Vector("c0", Front, "Towards the plane C0."),
            Flux = parameters.Color("color", Flux, "Its colour or spectrum, which leaves its lumens as they are."),
        };
        if (light.Direction.Normalized().LengthSquared == 0f)
            parameters.Refuse("dir", "the light has no direction");
        return light;
    }
}
