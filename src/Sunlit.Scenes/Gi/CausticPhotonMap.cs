using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Gi;

/// <summary>Photons that reach a diffuse surface by reflection or refraction alone.</summary>
public sealed record CausticPhotonMap
{
    /// <summary>Photons sent, not stored.</summary>
    public int Emit { get; init; } = 10_000;

    public int Gather { get; init; } = 50;
    public float Radius { get; init; } = 0.5f;
    public float Filter { get; init; } = 1.1f;

    internal static CausticPhotonMap? Bind(Parameters parameters, CausticPhotonMap? present)
    {
        const string key = "photons/caustics";
        CausticPhotonMap map = present ?? new();
        int emit = parameters.Whole("caustics.emit", map.Emit, "Photons sent for caustics.", new(0, Limits.Photons, true), key);
        int kind = parameters.Choice("caustics", present is null ? 0 : 1, ["none", "kd"], "The kind of caustic map.", key);
        int gather = parameters.Whole("caustics.gather", map.Gather, "Photons in one estimate.", ValueRange.SomeSamples, key);
        float radius = parameters.Number("caustics.radius", map.Radius, "The reach of an estimate.", ValueRange.NotNegative, key);
        var cone = ValueRange.Clamped(1, double.PositiveInfinity);
        float filter = parameters.Number("caustics.filter", map.Filter, "More flattens the cone filter.", cone, "photons/filter");
        return kind == 0 ? null : new CausticPhotonMap { Emit = emit, Gather = gather, Radius = radius, Filter = filter };
    }
}
