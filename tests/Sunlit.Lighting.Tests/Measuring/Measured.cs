using Sunlit.Lighting.Measuring;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Colors;
using Sunlit.Scenes.Gi;
using Sunlit.Tests.Support;

namespace Sunlit.Lighting.Tests.Measuring;

/// <summary>Measures the text of a scene with the physical engine.</summary>
internal static class Measured
{
    public const string Sensor = "sensor { name s p 0 0 0 n 0 0 1 }\n";

    public static Scene Load(string text, params (string Name, string Text)[] files)
    {
        using var folder = new ScratchFolder();
        foreach ((string name, string content) in files)
            folder.Write(name, content);
        LoadResult result = SceneLoader.Load(folder.Write("a.sc", text), new LoadOptions { RequireCamera = false });
        Assert.That(result.Diagnostics, Is.Empty);
        return result.Scene! with { Options = result.Scene.Options with { Gi = new PhysicalGi { Bounces = 200 } } };
    }

    public static Measurement Of(Scene scene, LightUnit unit = LightUnit.Watts, int samples = 1024, params double[] edges) =>
        new LightMeter(new RenderSettings()) { Spectral = new SpectralRequest(unit, edges) }.Measure(scene, samples);

    public static SpectralReading At(string text, LightUnit unit = LightUnit.Watts, int samples = 1024, params double[] edges) =>
        Of(Load(text), unit, samples, edges).Sensors[0].Irradiance.Spectral!;

    public static float[] Totals(Measurement measurement) => [.. measurement.Sensors.Select(each => each.Irradiance.Spectral!.Total.Value)];

    public static string Table(string name, string wavelengths, string values) =>
        $"texture {{ name {name} type spectrum wavelengths {wavelengths.Split().Length} {wavelengths} " +
        $"values {values.Split().Length} {values} }}\n";

    public static string Square(string shader, float height, float half) => FormattableString.Invariant($$"""
        object { shader {{shader}} type generic-mesh name at{{height}} points 4 {{-half}} {{-half}} {{height}} {{half}} {{-half}} {{height}}
          {{half}} {{half}} {{height}} {{-half}} {{half}} {{height}} triangles 2 0 1 2 0 2 3 normals none uvs none }

        """);
}
