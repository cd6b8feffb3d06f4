using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Gi;

/// <summary>An even light that nearby surfaces block.</summary>
public sealed record AmbientOcclusionGi : GiEngine
{
    public Rgb Bright { get; init; } = Rgb.White;
    public Rgb Dark { get; init; } = Rgb.Black;
    public int Samples { get; init; } = 32;
    public float MaxDistance { get; init; }

    public override AmbientOcclusionGi Bind(Parameters parameters) => this with
    {
        Bright = parameters.Color("bright", Bright, "The radiance from open directions."),
        Dark = parameters.Color("dark", Dark, "The radiance from blocked ones."),
        Samples = parameters.Whole("samples", Samples, "Occlusion rays.", ValueRange.SomeSamples),
        MaxDistance =
            parameters.Number("maxdist", MaxDistance, "How far a blocker may be; 0 or `Infinity` is unlimited.", ValueRange.Reach),
    };
}
