using System.Text.Json;
using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>The light on each leaf of a crop, in 21 bands, under a clear sky.</summary>
internal sealed class CanopyRow : IRow
{
    public string Name => "canopy";

    public void Measure(Workbench bench, ResultTable table)
    {
        int leaves = bench.Sizes.Instances / 10;
        string scene = bench.NewFile("canopy.sc"), result = bench.NewFile("canopy.json");
        File.WriteAllLines(scene, Canopy(leaves));
        double seconds = bench.Sunlit.Measure("--units", "ppfd", "--bands", "380", "800", "21", "-o", result, scene);

        // A typical sunlit leaf is in the middle of the brightest third.
        using var json = JsonDocument.Parse(File.ReadAllBytes(result));
        double[] errors =
            [.. json.RootElement.GetProperty("instances").EnumerateArray().Skip(1).Select(leaf => leaf.GetProperty("spectral"))
            .OrderByDescending(leaf => leaf.GetProperty("received").GetDouble()).Take(leaves / 3)
            .Select(leaf => 100 * leaf.GetProperty("absorbed_error").GetDouble() / leaf.GetProperty("absorbed").GetDouble()).Order()];
        double error = errors[errors.Length / 2];
        string? fault = error <= 2 ? null : "a typical sunlit leaf has a standard error of over 2%";
        table.Add($"{leaves:N0} leaves in 21 bands", Target.AtMost(30, " s"), seconds, $"a typical sunlit leaf to {error:0.0}%", fault);
    }

    /// <summary>Leaves of 100 cm² that face every way, in a layer a metre deep with three times the ground's area.</summary>
    private static IEnumerable<string> Canopy(int leaves)
    {
        yield return """
            light { type daylight latitude 45 date "2025-06-21" time "10:00" }
            texture { name r type spectrum wavelengths 6 400 500 550 680 750 1300 values 6 0.04 0.05 0.14 0.045 0.45 0.42 }
            texture { name t type spectrum wavelengths 6 400 500 550 680 750 1300 values 6 0.01 0.03 0.14 0.015 0.46 0.46 }
            shader { name green type translucent diff r trans t }
            shader { name soil type diffuse diff 0.16 0.12 0.08 }
            object { shader soil type plane p 0 0 0 n 0 0 1 }
            object {
              noinstance type generic-mesh name leaf points 4 -0.1 0 0  0 -0.05 0  0.1 0 0  0 0.05 0
              triangles 2 0 1 2 0 2 3 normals none uvs none
            }
            """;
        var random = new Random(1);
        double side = Math.Sqrt(leaves * 0.01 / 3);
        for (int leaf = 0; leaf < leaves; leaf++)
        {
            double tilt = double.RadiansToDegrees(Math.Acos(random.NextDouble())), turn = 360 * random.NextDouble();
            (double x, double y, double z) = (side * random.NextDouble(), side * random.NextDouble(), 0.1 + random.NextDouble());
            string place = FormattableString.Invariant($"rotatex {tilt:0.#} rotatez {turn:0.#} translate {x:0.###} {y:0.###} {z:0.###}");
            yield return $"instance {{ name leaf{leaf} geometry leaf shader green transform {{ {place} }} }}";
        }
    }
}
