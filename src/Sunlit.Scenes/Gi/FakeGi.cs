using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Gi;

/// <summary>A sky colour from above and a ground colour from below, with no shadows.</summary>
public sealed record FakeGi : GiEngine
{
    /// <summary>Blends linearly in the cosine to <see cref="Up"/>, which makes it <c>fake2</c>.</summary>
    public bool Linear { get; init; }

    public Vec3 Up { get; init; } = Vec3.UnitY;
    public Rgb Sky { get; init; } = Rgb.White;
    public Rgb Ground { get; init; } = Rgb.Black;

    public override FakeGi Bind(Parameters parameters) => this with
    {
        Up = parameters.Vector("up", Up, "Towards the sky."),
        Sky = parameters.Color("sky", Sky, "The radiance from above."),
        Ground = parameters.Color("ground", Ground, "The radiance from below."),
    };
}
