using Sunlit.Scenes.Writing;

namespace Sunlit.Lighting.Measuring;

/// <summary>Writes a measurement as JSON. What is unknown is null.</summary>
internal static class MeasurementJson
{
    public static void Write(Stream stream, Measurement measurement) => Json.Write(
        stream,
        new Json { ["version"] = Measurement.FormatVersion, ["samples"] = measurement.Samples }
            .With("units", measurement.Spectral?.Unit.ToString().ToLowerInvariant())
            .With("band_edges", measurement.Spectral?.Edges.Select(edge => (float)edge))
            .With("sensors", measurement.Sensors.Select(reading => Of(reading, measurement.Spectral)))
            .With("instances", measurement.Instances.Select(reading => Of(reading.Name, reading.Surface))));

    private static Json Of(SensorReading reading, SpectralRequest? request)
    {
        Json json = new Json { ["name"] = reading.Sensor.Name, ["position"] = reading.Sensor.Position, ["normal"] = reading.Sensor.Normal }
            .Estimated("irradiance", reading.Irradiance.Value, reading.Irradiance.Error);
        if (request is null || reading.Irradiance.Spectral is not { } light)
            return json;
        Json spectral = new Json().Banded(request.Quantity, light);
        if (request.HasDailySum)
            spectral.Estimated("dli", light.Total.Daily.Value, light.Total.Daily.Error);
        return json.WithSpectral(spectral, light);
    }

    private static Json Of(string name, SurfaceReading? surface)
    {
        Json json = new Json { ["name"] = name }.Estimated("area", surface?.Area, surface?.AreaError)
            .Estimated("received", surface?.Received.Value, surface?.Received.Error)
            .Estimated("absorbed", surface?.Absorbed.Value, surface?.Absorbed.Error);
        return surface is { Received.Spectral: { } received, Absorbed.Spectral: { } absorbed }
            ? json.WithSpectral(new Json().Banded("received", received).Banded("absorbed", absorbed), received)
            : json;
    }

    private static Json WithSpectral(this Json json, Json spectral, SpectralReading light)
    {
        spectral["red_far_red"] = light.RedToFarRed;
        return json.With("spectral", spectral);
    }

    private static Json Banded(this Json json, string name, SpectralReading light) => json
        .Estimated(name, light.Total.Value, light.Total.Error)
        .Estimated(name + "_bands", light.Bands.Select(band => band.Value), light.Bands.Select(band => band.Error));

    private static Json Estimated(this Json json, string name, object? value, object? error)
    {
        (json[name], json[name + "_error"]) = (value, error);
        return json;
    }
}
