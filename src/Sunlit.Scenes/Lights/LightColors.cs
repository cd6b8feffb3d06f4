using Sunlit.Scenes.Colors;

namespace Sunlit.Scenes.Lights;

/// <summary>The one colour that says how strong a light is, whatever its type calls it.</summary>
internal static class LightColors
{
    /// <summary>The key in <see cref="SceneElement.Spectra"/> of the spectrum behind that colour.</summary>
    public const string Key = "";

    public static SpectralColor? SpectrumOf(Light light) => light.Spectra?.GetValueOrDefault(Key);

    /// <summary>Null for a light that has no such colour.</summary>
    public static Rgb? ColorOf(Light light) => light switch
    {
        PointLight point => point.Power,
        SpotLight spot => spot.Intensity,
        Luminaire fitting => fitting.Flux,
        SphereLight ball => ball.Radiance,
        MeshLight mesh => mesh.Radiance,
        DistantLight sun => sun.Irradiance,
        DirectionalLight beam => beam.Radiance,
        SkyLight sky => sky.Scale,
        _ => null,
    };

    public static Light With(Light light, Rgb color) => light switch
    {
        PointLight point => point with { Power = color },
        SpotLight spot => spot with { Intensity = color },
        Luminaire fitting => fitting with { Flux = color },
        SphereLight ball => ball with { Radiance = color },
        MeshLight mesh => mesh with { Radiance = color },
        DistantLight sun => sun with { Irradiance = color },
        DirectionalLight beam => beam with { Radiance = color },
        SkyLight sky => sky with { Scale = color },
        _ => light,
    };

    public static Light Times(Light light, float factor) => ColorOf(light) is not { } color ? light
        : SpectrumOf(light) is { } spectrum ? With(light, color * factor, spectrum.Times(factor))
        : With(light, color * factor);

    public static Light With(Light light, Rgb color, SpectralColor spectrum) =>
        With(light, color) with { Spectra = new Dictionary<string, SpectralColor> { [Key] = spectrum } };

    /// <summary>
    /// What it gives in all for a colour of 1; or for a light from far away, to a square metre that faces it. 0 if unknown.
    /// </summary>
    public static double Reach(Light light) => light switch
    {
        PointLight or Luminaire or DistantLight or DirectionalLight => 1,
        SpotLight spot => Math.Tau * (1 - (2 * double.CosPi(spot.InnerAngle / 180) + double.CosPi(spot.OuterAngle / 180)) / 3),
        SphereLight ball => 4 * Math.PI * Math.PI * ball.Radius * ball.Radius,
        MeshLight { Mesh: var mesh } => Math.PI * mesh.Indices.Chunk(3).Sum(face =>
            Vec3.Cross(mesh.Points[face[1]] - mesh.Points[face[0]], mesh.Points[face[2]] - mesh.Points[face[0]]).Length / 2.0),
        SkyLight { Image: null } => Math.PI,
        _ => 0,
    };
}
