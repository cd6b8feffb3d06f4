using System.Text.Json;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>Writes a <see cref="BenchmarkRecord"/> as JSON.</summary>
internal static class RecordWriter
{
    private const int DigitsOfASecond = 6;

    public static void Write(Stream stream, BenchmarkRecord record)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", BenchmarkRecord.Format);
            json.WriteNumber("version", BenchmarkRecord.Version);
            json.WriteString("sunlit", record.Program);
            WriteMachine(json, record.Machine);
            json.WriteNumber("warmUp", record.WarmUp);
            json.WriteNumber("repeats", record.Repeats);
            json.WriteNumber("peakMemoryBytes", record.PeakMemory);
            json.WriteStartArray("scenes");
            foreach (SceneMeasurement scene in record.Scenes)
                WriteScene(json, scene);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    private static void WriteMachine(Utf8JsonWriter json, Machine machine)
    {
        json.WriteStartObject("machine");
        json.WriteString("processor", machine.Processor);
        json.WriteNumber("processors", machine.Processors);
        json.WriteNumber("vectorBits", machine.VectorBits);
        json.WriteString("system", machine.System);
        json.WriteString("runtime", machine.Runtime);
        json.WriteEndObject();
    }

    private static void WriteScene(Utf8JsonWriter json, SceneMeasurement scene)
    {
        json.WriteStartObject();
        json.WriteString("name", scene.Name);
        json.WriteString("device", scene.Device);
        json.WriteNumber("width", scene.Width);
        json.WriteNumber("height", scene.Height);
        json.WriteNumber("threads", scene.Threads);
        json.WriteStartObject("phases");
        foreach ((string name, Spread seconds) in scene.Phases)
        {
            json.WriteStartObject(name);
            json.WriteNumber("median", Math.Round(seconds.Median, DigitsOfASecond));
            json.WriteNumber("minimum", Math.Round(seconds.Minimum, DigitsOfASecond));
            json.WriteNumber("maximum", Math.Round(seconds.Maximum, DigitsOfASecond));
            json.WriteNumber("spread", Math.Round(seconds.Range, DigitsOfASecond));
            json.WriteEndObject();
        }
        json.WriteEndObject();
        json.WriteNumber("samples", scene.Samples);
        json.WriteStartObject("rays");
        json.WriteNumber("nearest", scene.NearestRays);
        json.WriteNumber("shadow", scene.ShadowRays);
        json.WriteEndObject();
        json.WriteEndObject();
    }
}
