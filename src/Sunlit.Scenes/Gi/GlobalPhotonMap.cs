using Sunlit.Scenes.Declarations;

namespace Sunlit.Scenes.Gi;

/// <summary>Photons stored at every diffuse hit.</summary>
public sealed record GlobalPhotonMap
{
    public PhotonMapKind Kind { get; init; }

    /// <summary>Photons sent, not stored.</summary>
    public int Emit { get; init; } = 100_000;

    public int Gather { get; init; } = 50;
    public float Radius { get; init; } = 0.5f;

    internal static GlobalPhotonMap? Bind(Parameters parameters, GlobalPhotonMap? present)
    {
        GlobalPhotonMap map = present ?? new();
        int emit = parameters.Whole("gmap.emit", map.Emit, "Photons sent for a global map.", new(0, Limits.Photons, true), "global");
        int kind = parameters.Choice("gmap", present is null ? 0 : (int)map.Kind + 1, ["none", "kd", "grid"], "Its kind.", "global");
        int gather = parameters.Whole("gmap.gather", map.Gather, "Photons in one estimate.", ValueRange.SomeSamples, "global");
        float radius = parameters.Number("gmap.radius", map.Radius, "The reach of an estimate.", ValueRange.NotNegative, "global");
        return kind == 0 ? null : new GlobalPhotonMap { Kind = (PhotonMapKind)(kind - 1), Emit = emit, Gather = gather, Radius = radius };
    }
}

public enum PhotonMapKind
{
    Kd,
    Grid,
}
