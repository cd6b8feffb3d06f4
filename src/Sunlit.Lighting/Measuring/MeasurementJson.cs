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
        WriteList(json, "sensors", measurement.Sensors, WriteSensor);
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

    private static void WriteSensor(Utf8JsonWriter json, SensorReading reading)
    {
        (Vec3 position, Vec3 normal) = (reading.Sensor.Position, reading.Sensor.Normal);
        json.WriteString("name", reading.Sensor.Name);
        Write(json, "position", [position.X, position.Y, position.Z]);
        Write(json, "normal", [normal.X, normal.Y, normal.Z]);
        Write(json, "irradiance", reading.Irradiance);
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
