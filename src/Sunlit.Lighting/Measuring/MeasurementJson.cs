using System.Text.Json;

namespace Sunlit.Lighting.Measuring;

/// <summary>Writes a measurement as JSON. Points and colours are arrays of three numbers, and what is unknown is null.</summary>
internal static class MeasurementJson
{
    private const int FlushAt = 1 << 16;

    public static void Write(Stream stream, Measurement measurement)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteNumber("version", Measurement.FormatVersion);
        json.WriteNumber("samples", measurement.Samples);
        if (measurement.Spectral is { } request)
        {
            json.WriteString("units", request.Unit.ToString().ToLowerInvariant());
            Write(json, "band_edges", [.. request.Edges.Select(edge => (float)edge)]);
        }
        WriteList(json, "sensors", measurement.Sensors, (writer, reading) => WriteSensor(writer, reading, measurement.Spectral));
        WriteList(json, "instances", measurement.Instances, WriteInstance);
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    private static void WriteList<T>(Utf8JsonWriter json, string name, IReadOnlyList<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            write(json, item);
            json.WriteEndObject();
            if (json.BytesPending > FlushAt)
                json.Flush();
        }
        json.WriteEndArray();
    }

    private static void WriteSensor(Utf8JsonWriter json, SensorReading reading, SpectralRequest? request)
    {
        (Vec3 position, Vec3 normal) = (reading.Sensor.Position, reading.Sensor.Normal);
        json.WriteString("name", reading.Sensor.Name);
        Write(json, "position", [position.X, position.Y, position.Z]);
        Write(json, "normal", [normal.X, normal.Y, normal.Z]);
        Write(json, "irradiance", reading.Irradiance);
        if (request is null || reading.Irradiance.Spectral is not { } light)
            return;
        json.WriteStartObject("spectral");
        Write(json, request.Quantity, light);
        if (request.HasDailySum)
            Write(json, "dli", light.Total.Daily);
        EndSpectral(json, light);
    }

    private static void WriteInstance(Utf8JsonWriter json, InstanceReading reading)
    {
        json.WriteString("name", reading.Name);
        json.WritePropertyName("area");
        WriteValue(json, reading.Surface?.Area);
        json.WritePropertyName("area_error");
        WriteValue(json, reading.Surface?.AreaError);
        Write(json, "received", reading.Surface?.Received);
        Write(json, "absorbed", reading.Surface?.Absorbed);
        if (reading.Surface is not { Received.Spectral: { } received, Absorbed.Spectral: { } absorbed })
            return;
        json.WriteStartObject("spectral");
        Write(json, "received", received);
        Write(json, "absorbed", absorbed);
        EndSpectral(json, received);
    }

    private static void EndSpectral(Utf8JsonWriter json, SpectralReading light)
    {
        json.WritePropertyName("red_far_red");
        WriteValue(json, light.RedToFarRed);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string name, SpectralReading light)
    {
        Write(json, name, light.Total);
        Write(json, name + "_bands", [.. light.Bands.Select(band => band.Value)]);
        Write(json, name + "_bands_error", [.. light.Bands.Select(band => band.Error)]);
    }

    private static void Write(Utf8JsonWriter json, string name, Amount amount)
    {
        json.WritePropertyName(name);
        WriteValue(json, amount.Value);
        json.WritePropertyName(name + "_error");
        WriteValue(json, amount.Error);
    }

    private static void Write(Utf8JsonWriter json, string name, Estimate? estimate)
    {
        if (estimate is var (value, error))
        {
            Write(json, name, [value.R, value.G, value.B]);
            Write(json, name + "_error", [error.R, error.G, error.B]);
        }
        else
        {
            json.WriteNull(name);
            json.WriteNull(name + "_error");
        }
    }

    private static void Write(Utf8JsonWriter json, string name, ReadOnlySpan<float> numbers)
    {
        json.WriteStartArray(name);
        foreach (float number in numbers)
            WriteValue(json, number);
        json.WriteEndArray();
    }

    private static void WriteValue(Utf8JsonWriter json, float? number)
    {
        if (number is { } value && float.IsFinite(value))
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }
}
