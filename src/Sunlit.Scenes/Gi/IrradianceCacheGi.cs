using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Gi;

/// <summary>One bounce, worked out at scattered points and interpolated between them.</summary>
public sealed record IrradianceCacheGi : GiEngine
{
    public int Samples { get; init; } = 256;
    public float Tolerance { get; init; } = 0.05f;
    public float MinSpacing { get; init; } = 0.05f;
    public float MaxSpacing { get; init; } = 5f;

    /// <summary>If there is one, gather rays read it in place of shading their hits.</summary>
    public GlobalPhotonMap? GlobalMap { get; init; }

    public override IrradianceCacheGi Bind(Parameters parameters)
    {
        var spacing = ValueRange.Clamped(0.001, double.PositiveInfinity);
        return this with
        {
            Samples = parameters.Whole("samples", Samples, "Gather rays for each record.", ValueRange.Samples),
            Tolerance = parameters.Number("tolerance", Tolerance, "The error allowed; 0 turns the cache off."),
            MinSpacing = parameters.Number("min_spacing", MinSpacing, "The least distance between records.", spacing, "spacing"),
            MaxSpacing = parameters.Number("max_spacing", MaxSpacing, "The greatest.", spacing, "spacing"),
            GlobalMap = GlobalPhotonMap.Bind(parameters, GlobalMap),
        };
    }
}
