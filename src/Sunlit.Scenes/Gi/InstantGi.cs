using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Gi;

/// <summary>Virtual point lights, left where photons land.</summary>
public sealed record InstantGi : GiEngine
{
    public int Samples { get; init; } = 64;
    public int Sets { get; init; } = 1;
    public float Bound { get; init; } = 0.00003f;
    public int BiasSamples { get; init; }

    public override InstantGi Bind(Parameters parameters)
    {
        InstantGi engine = this with
        {
            Samples = parameters.Whole("samples", Samples, "Photons in each set.", ValueRange.Samples),
            Sets = parameters.Whole("sets", Sets, "Sets, of which each point uses one.", ValueRange.SomeSamples),
            Bound = parameters.Number("c", Bound, "Caps a near light's strength, which hides bright spots.", key: "b|c"),
            BiasSamples = parameters.Whole("bias_samples", BiasSamples, "Rays that restore the rest.", ValueRange.Samples, "bias-samples"),
        };
        if ((long)engine.Samples * engine.Sets > Limits.Photons)
            parameters.Refuse("sets", $"samples times sets is over the limit of {Limits.Photons:N0} photons");
        return engine;
    }
}
