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
        writer.WriteLine($"area,area_error,{Headings("received")},{Headings("absorbed")}{Headings(measurement.Spectral)}");
        foreach (SensorReading reading in measurement.Sensors)
        {
            (Vec3 at, Vec3 normal) = (reading.Sensor.Position, reading.Sensor.Normal);
            string cells = Cells(at.X, at.Y, at.Z, normal.X, normal.Y, normal.Z) + Cells(reading.Irradiance);
            string real = Cells(measurement.Spectral, reading.Irradiance.Spectral, null);
            writer.WriteLine($"{Measurement.FormatVersion},sensor,{Text(reading.Sensor.Name)}{cells}{Blanks(InstanceColumns)}{real}");
        }
        foreach (InstanceReading reading in measurement.Instances)
        {
            string cells = reading.Surface is { } surface
                ? Cells(surface.Area, surface.AreaError) + Cells(surface.Received) + Cells(surface.Absorbed)
                : Blanks(InstanceColumns);
            cells += Cells(measurement.Spectral, null, reading.Surface);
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

    private static string Headings(SpectralRequest? request)
    {
        if (request is null)
            return "";
        string[] bands =
            [.. request.Edges.Zip(request.Edges.Skip(1), (from, to) => FormattableString.Invariant($"_{from:0.###}_{to:0.###}"))];
        string[] quantities = [request.Quantity, "received", "absorbed"];
        static string Pair(string name) => $",{name},{name}_error";
        return string.Concat(quantities.Select(Pair)) + ",red_far_red" + (request.HasDailySum ? Pair("dli") : "")
            + string.Concat(quantities.SelectMany(quantity => bands.Select(band => Pair(quantity + band))));
    }

    private static string Cells(SpectralRequest? request, SpectralReading? sensor, SurfaceReading? surface)
    {
        if (request is null)
            return "";
        SpectralReading?[] readings = [sensor, surface?.Received.Spectral, surface?.Absorbed.Spectral];
        static string Pair(Amount? amount) => amount is var (value, error) ? Cells(value, error) : Blanks(2);
        return string.Concat(readings.Select(reading => Pair(reading?.Total))) + Cells((sensor ?? readings[1])?.RedToFarRed ?? float.NaN)
            + (request.HasDailySum ? Pair(sensor?.Total.Daily) : "")
            + string.Concat(
                readings.SelectMany(reading => Enumerable.Range(0, request.BandCount).Select(band => Pair(reading?.Bands[band]))));
    }

    private static string Blanks(int count) => new(',', count);

    private static string Cells(Estimate estimate) =>
        Cells(estimate.Value.R, estimate.Value.G, estimate.Value.B, estimate.Error.R, estimate.Error.G, estimate.Error.B);

    private static string Cells(params float[] numbers) =>
        string.Concat(numbers.Select(number => "," + (float.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : "")));
}
