using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Microsoft.VisualBasic.FileIO;
using Sunlit.Imaging;
using Sunlit.Imaging.FalseColor;

namespace Sunlit.Cli.Tests.Baking;

internal sealed class MeasureTests : CommandLineTest
{
    /// <summary>A beam gives an irradiance of 3 to a blue square that fills the middle of the view.</summary>
    [SetUp]
    public void WriteScene() => Folder.Write("beam.sc", """
        image { resolution 160 16 aa 0 0 }
        camera { type pinhole eye 0 0 5 target 0 0 0 up 0 1 0 fov 60 aspect 10 }
        background { color 1 1 1 }
        light { type directional source 0 0 9 target 0 0 0 radius 9 emit 3 3 3 }
        shader { name blue type diffuse diff 0 0 0.5 }
        object { shader blue type generic-mesh name "=cmd, é" points 4 -1 -1 0 1 -1 0 1 1 0 -1 1 0 triangles 2 0 1 2 0 2 3
            normals none uvs vertex 0 0 1 0 1 1 0 1 }
        sensor { name up p 0 0 0 n 0 0 2 }
        sensor { name row type grid p -1 -1 -1 u 4 0 0 v 0 1 0 count 2 1 }
        """);

    [Test]
    public void CsvAndJsonHoldTheSameNumbers()
    {
        Run("measure ~/beam.sc -o ~/light.csv -o ~/light.json -samples 64").Expect(0);
        using var csv = new TextFieldParser(Folder.PathTo("light.csv")) { Delimiters = [","] };
        string[] headings = csv.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (csv.ReadFields() is { } cells)
        {
            Assert.That(cells, Has.Length.EqualTo(headings.Length));
            rows.Add(headings.Zip(cells).ToDictionary());
        }
        float Cell(int row, string heading) => float.Parse(rows[row][heading], CultureInfo.InvariantCulture);
        Assert.That(string.Join('|', rows.Select(row => row["name"])), Is.EqualTo("up|row[0,0]|row[1,0]|'=cmd, é.instance"));
        Assert.That((Cell(0, "irradiance_g"), Cell(1, "irradiance_g"), Cell(2, "irradiance_g")), Is.EqualTo((3f, 0f, 3f)).Within(1e-4));
        Assert.That((Cell(3, "area"), Cell(3, "received_b"), Cell(3, "absorbed_b")), Is.EqualTo((4f, 12f, 6f)).Within(1e-4));

        using var json = JsonDocument.Parse(Bytes("light.json"));
        JsonElement instance = json.RootElement.GetProperty("instances")[0];
        Assert.That(instance.GetProperty("name").GetString(), Is.EqualTo("=cmd, é.instance"));
        Assert.That(instance.GetProperty("absorbed")[2].GetSingle(), Is.EqualTo(Cell(3, "absorbed_b")));
        JsonElement sensor = json.RootElement.GetProperty("sensors")[2];
        Assert.That(sensor.GetProperty("irradiance")[1].GetSingle(), Is.EqualTo(Cell(2, "irradiance_g")));
    }

    [Test]
    public void ThreadsChangeNoDigit() => Assert.That(
        Run("measure ~/ball.sc --bounces 2 -threads 3").Expect(0).Output,
        Is.EqualTo(Run("measure ~/ball.sc --bounces 2 -threads 1").Expect(0).Output).And.Contains("ball.instance"));

    [Test]
    public void RealUnitsAddColumnsAndKeepTheOldOnes()
    {
        string[] old = Run("measure ~/beam.sc -samples 16").Expect(0).Output.Split('\n')[0].Split(',');
        Run("measure ~/beam.sc -samples 16 --units lux --bands 380 780 2 -o ~/light.csv -o ~/light.json").Expect(0);
        string[][] rows = [.. File.ReadLines(Folder.PathTo("light.csv")).Take(2).Select(line => line.Split(','))];
        float Cell(string heading) => float.Parse(rows[1][Array.IndexOf(rows[0], heading)], CultureInfo.InvariantCulture);
        Assert.That(rows[0][..old.Length], Is.EqualTo(old));
        Assert.That(rows[1], Has.Length.EqualTo(rows[0].Length));
        Assert.That(Cell("irradiance_g"), Is.EqualTo(3f).Within(1e-4));
        Assert.That(Cell("illuminance_380_580") + Cell("illuminance_580_780"), Is.EqualTo(Cell("illuminance")).Within(0.1).Percent);
        using var json = JsonDocument.Parse(Bytes("light.json"));
        JsonElement light = json.RootElement.GetProperty("sensors")[0].GetProperty("spectral");
        Assert.That(light.GetProperty("illuminance").GetSingle(), Is.EqualTo(Cell("illuminance")).And.GreaterThan(100));
    }

    [Test]
    public void FalseColorTakesTheUnits()
    {
        Folder.Write("day.sc", """
            image { resolution 16 16 }
            camera { type pinhole eye 0 0 5 target 0 0 0 up 0 1 0 fov 20 aspect 1 }
            light { type distant color { spectrum A } ppfd 300 }
            shader { name ground type diffuse }
            object { shader ground type plane p 0 0 0 n 0 0 1 }
            """);
        Run("--false-colour inferno --units ppfd --range 200 600 --bit-depth 32 -o ~/day.exr ~/day.sc").Expect(0);
        Assert.That(Vector4.Distance(Load("day.exr")[8, 8], new Vector4(ColorMap.Inferno.At(0.25f), 1f)), Is.LessThan(2e-3));
    }

    [TestCase("", 1)]
    [TestCase("--sky-strength 0.5", 0.5)]
    public void TheBuiltInDaylightHasRealUnits(string flags, double strength)
    {
        Folder.Write("open.sc", "sensor { name s p 0 0 0 n 0 1 0 }");
        Run($"measure ~/open.sc --sky daylight {flags} --units watts -samples 512 -o ~/light.json").Expect(0);
        using var json = JsonDocument.Parse(Bytes("light.json"));
        double watts = json.RootElement.GetProperty("sensors")[0].GetProperty("spectral").GetProperty("irradiance").GetDouble();
        Assert.That(watts / strength, Is.EqualTo(756).Within(8).Percent, "Haurwitz's fit to clear days, with the sun 48° high");
    }

    [Test]
    public void TheClassicEngineWarnsOfGlass()
    {
        Folder.Write("glass.sc", "shader { name lens type glass }\nobject { shader lens type sphere }");
        Assert.That(Run("measure ~/glass.sc -samples 16").Expect(0).Error, Does.Contain("'lens'").And.Contain("--physical"));
    }

    [TestCase("--bands 700 400 3 ~/beam.sc", 2)]
    [TestCase("--bands 200 400 3 ~/beam.sc", 2)]
    [TestCase("-o ~/light.txt ~/beam.sc", 2)]
    [TestCase("-o ~/missing/light.csv ~/beam.sc", 3)]
    [TestCase("-o ~/light.csv ~/missing.sc", 1)]
    public void BadRequestsWriteNothing(string words, int status)
    {
        Run("measure " + words).Expect(status);
        Assert.That(Files(), Has.All.EndWith(".sc"));
    }

    [TestCase("")]
    [TestCase("-bake all")]
    public void FalseColorShowsTheIrradianceWhateverTheSurface(string flags)
    {
        Run($"{flags} --false-colour inferno --range 2 6 --bit-depth 32 -o ~/{{name}}.exr ~/beam.sc").Expect(0);
        Picture picture = Load(Files().Single(name => name.EndsWith(".exr", StringComparison.Ordinal)));
        Assert.That(Vector4.Distance(picture[80, 8], new Vector4(ColorMap.Inferno.At(0.25f), 1f)), Is.LessThan(1e-3));
        Assert.That(picture[0, 8].W, Is.EqualTo(flags.Length > 0 ? 1 : 0));
        Assert.That(picture.Height, Is.GreaterThan(16), "the bar");
    }
}
