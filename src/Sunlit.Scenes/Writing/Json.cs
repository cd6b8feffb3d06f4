using System.Collections;
using System.Text;
using System.Text.Json;

namespace Sunlit.Scenes.Writing;

/// <summary>
/// An object in one of our reports. Points and colours are arrays of three numbers, and a float that is not finite is null. Sequences
/// are written as they are enumerated, so a long report is never whole in memory.
/// </summary>
internal sealed class Json : OrderedDictionary<string, object?>
{
    private const int FlushAt = 1 << 16;

    public static void Write(Stream stream, object report, bool indented = true)
    {
        using (var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = indented, NewLine = "\n" }))
            Write(writer, report);
        stream.WriteByte((byte)'\n');
    }

    public static void Write(TextWriter output, object report, bool indented = true)
    {
        using var bytes = new MemoryStream();
        Write(bytes, report, indented);
        output.Write(Encoding.UTF8.GetString(bytes.ToArray()));
    }

    /// <summary>Adds a field, unless it is null.</summary>
    public Json With(string name, object? value)
    {
        if (value is not null)
            Add(name, value);
        return this;
    }

    private static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null or float.NaN or float.PositiveInfinity or float.NegativeInfinity: writer.WriteNullValue(); break;
            case string text: writer.WriteStringValue(text); break;
            case bool flag: writer.WriteBooleanValue(flag); break;
            case int number: writer.WriteNumberValue(number); break;
            case long number: writer.WriteNumberValue(number); break;
            case float number: writer.WriteNumberValue(number); break;
            case double number: writer.WriteNumberValue(number); break;
            case Vec3 point: Write(writer, new[] { point.X, point.Y, point.Z }); break;
            case Rgb color: Write(writer, new[] { color.R, color.G, color.B }); break;
            case Json fields:
                writer.WriteStartObject();
                foreach ((string name, object? field) in fields)
                {
                    writer.WritePropertyName(name);
                    Write(writer, field);
                }
                writer.WriteEndObject();
                break;
            default:
                writer.WriteStartArray();
                foreach (object? item in (IEnumerable)value)
                    Write(writer, item);
                writer.WriteEndArray();
                break;
        }
        if (writer.BytesPending > FlushAt)
            writer.Flush();
    }
}
