namespace Sunlit.Rendering.Plugins;

/// <summary>What a GI engine can ask of a scene before it is rendered. It serves only during the call that it is given to.</summary>
public abstract class GiPass
{
    private protected GiPass()
    {
    }

    /// <summary>Of everything but planes and skies.</summary>
    public abstract Bounds Bounds { get; }

    /// <summary>Sends photons from the lights, and gives every landing on a diffuse surface, in the same order on any threads.</summary>
    public abstract PhotonLanding[] TracePhotons(int count);

    /// <summary>Calls <paramref name="visit"/> for each place, from several threads at once, and gives its answers in order.</summary>
    public abstract T[] Visit<T>(IReadOnlyList<(Vec3 Position, Vec3 Normal)> places, Func<GiPoint, T> visit);
}

/// <summary>A photon's arrival at a diffuse surface.</summary>
/// <param name="Position">Where it landed.</param>
/// <param name="Normal">On the side that it came from.</param>
/// <param name="Direction">The way that it was going.</param>
/// <param name="Power">Its share of its light's power, and of the colours that it has met.</param>
/// <param name="Diffuse">The colour of the surface.</param>
public readonly record struct PhotonLanding(Vec3 Position, Vec3 Normal, Vec3 Direction, Rgb Power, Rgb Diffuse);
