using System.Globalization;
using System.Text;

namespace Sunlit.Lighting.Measuring;

/// <summary>Writes a measurement as one table (RFC 4180), with a row for each sensor and then for each instance.</summary>
internal static class MeasurementCsv
{
    private const int SensorColumns = 12;
    private const int InstanceColumns = 14;

    public static void Write(Stream stream, Measurement measurement)
    {
        // Excel reads a file as UTF-8 only if it starts with a byte order mark, which other readers may not expect.
        bool isAscii = measurement.Sensors.All(reading => Ascii.IsValid(reading.Sensor.Name))
            && measurement.Instances.All(reading => Ascii.IsValid(reading.Name));
        using var writer = new StreamWriter(stream, new UTF8Encoding(!isAscii), leaveOpen: true) { NewLine = "\n" };
        Write(writer, measurement);
    }

    public static void Write(TextWriter writer, Measurement measurement)
    {
        writer.Write($"version,kind,name,x,y,z,nx,ny,nz,{Headings("irradiance")},");
        writer.WriteLine($"area,area_error,{Headings("received")},{Headings("absorbed")}");
        foreach (SensorReading reading in measurement.Sensors)
        {
            (Vec3 at, Vec3 normal) = (reading.Sensor.Position, reading.Sensor.Normal);
            string cells = Cells(at.X, at.Y, at.Z, normal.X, normal.Y, normal.Z) + Cells(reading.Irradiance);
            writer.WriteLine($"{Measurement.FormatVersion},sensor,{Text(reading.Sensor.Name)}{cells}{Blanks(InstanceColumns)}");
        }
        foreach (InstanceReading reading in measurement.Instances)
        {
            string cells = reading.Surface is { } surface
                ? Cells(surface.Area, surface.AreaError) + Cells(surface.Received) + Cells(surface.Absorbed)
                : Blanks(InstanceColumns);
            writer.WriteLine($"{Measurement.FormatVersion},instance,{Text(reading.Name)}{Blanks(SensorColumns)}{cells}");
        }
    }

    /// <summary>Quotes do not stop a spreadsheet from reading a formula, a number or a date; an apostrophe in front does.</summary>
    public static string Text(string name) =>
        $"\"{(CouldBeValue(name) ? "'" : "")}{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static bool CouldBeValue(string name)
    {
        if (name.Length == 0)
            return false;
        bool isDate = char.IsAsciiDigit(name[^1]) && IsMonth(name.AsSpan().TrimEnd("0123456789 -/.,").ToString());
        return !(char.IsLetter(name[0]) || name[0] == '_') || isDate || bool.TryParse(name, out _);
    }

    private static bool IsMonth(string word) => word.Length >= 3
        && Array.Exists(DateTimeFormatInfo.InvariantInfo.MonthNames, month => month.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private static string Headings(string quantity) =>
        $"{quantity}_r,{quantity}_g,{quantity}_b,{quantity}_error_r,{quantity}_error_g,{quantity}_error_b";

    private static string Blanks(int count) => new(',', count);

    private static string Cells(Estimate estimate) =>
        Cells(estimate.Value.R, estimate.Value.G, estimate.Value.B, estimate.Error.R, estimate.Error.G, estimate.Error.B);

    private static string Cells(params float[] numbers) =>
        string.Concat(numbers.Select(number => "," + (float.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : "")));
}
