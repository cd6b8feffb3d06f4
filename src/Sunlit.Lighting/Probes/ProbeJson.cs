using System.Text.Json;

namespace Sunlit.Lighting.Probes;

/// <summary>Writes probes as JSON. Points and colours are arrays of three numbers.</summary>
internal static class ProbeJson
{
    private const int Version = 1;

    /// <param name="cubeMapOf">The name of a probe's cube map, if it has one.</param>
    public static void Write(Stream stream, IReadOnlyList<LightProbe> probes, ProbeGrid? grid, Func<int, string?> cubeMapOf)
    {
        using var json = new Utf8JsonWriter(stream);
        void Three(string? name, float x, float y, float z)
        {
            if (name is not null)
                json.WritePropertyName(name);
            json.WriteStartArray();
            foreach (float number in (ReadOnlySpan<float>)[x, y, z])
                json.WriteNumberValue(float.IsFinite(number) ? number : 0f);
            json.WriteEndArray();
        }
        json.WriteStartObject();
        json.WriteString("format", "sunlit-probes");
        json.WriteNumber("version", Version);
        if (grid is var (box, counts))
        {
            json.WriteStartObject("grid");
            Three("min", box.Min.X, box.Min.Y, box.Min.Z);
            Three("max", box.Max.X, box.Max.Y, box.Max.Z);
            Three("counts", counts[0], counts[1], counts[2]);
            json.WriteEndObject();
        }
        json.WriteStartArray("probes");
        foreach ((int index, LightProbe probe) in probes.Index())
        {
            json.WriteStartObject();
            Three("position", probe.Position.X, probe.Position.Y, probe.Position.Z);
            json.WriteBoolean("buried", probe.IsBuried);
            if (cubeMapOf(index) is { } path)
                json.WriteString("cubeMap", path);
            json.WriteStartArray("sh");
            foreach (Rgb coefficient in probe.Coefficients)
                Three(null, coefficient.R, coefficient.G, coefficient.B);
            json.WriteEndArray();
            json.WriteEndObject();
            json.Flush();
        }
        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }
}
