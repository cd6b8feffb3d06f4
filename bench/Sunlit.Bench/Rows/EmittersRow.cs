using System.Globalization;
using System.Text;
using Sunlit.Bench.Report;

namespace Sunlit.Bench.Rows;

/// <summary>What a hundred times the emitting triangles cost the physical engine, with the same total power and the same noise.</summary>
internal sealed class EmittersRow : IRow
{
    private const int Few = 100;
    private const int Many = 10_000;
    private const int Samples = 64;

    public string Name => "emitters";

    public void Measure(Workbench bench, ResultTable table)
    {
        NoisyRun few = NoisyRun.OfSunlit(bench, Scene(bench, Few), "--spp", $"{Samples}");
        (double samples, NoisyRun many) = NoisyRun.AtNoise(bench, [Scene(bench, Many)], few.Noise, Samples);
        table.Add(
            $"{Few:N0} → {Many:N0} emitting triangles, time at equal noise",
            Target.AtMost(2),
            many.Seconds / few.Seconds,
            $"{Figures.Seconds(few.Seconds)} at {Samples} samples → {Figures.Seconds(many.Seconds)} at {samples:0}");
    }

    /// <summary>Small lamps that are scattered out of view over a teapot, and face about downwards.</summary>
    private static string Scene(Workbench bench, int lamps)
    {
        var random = new Random(1);
        double size = 2 / Math.Sqrt(lamps);
        var points = new StringBuilder();
        for (int lamp = 0; lamp < lamps; lamp++)
        {
            double x = 16 * random.NextDouble() - 8, y = 16 * random.NextDouble() - 8, z = 5 + 2 * random.NextDouble();
            double tilt = size * (random.NextDouble() - 0.5);
            points.AppendLine(
                CultureInfo.InvariantCulture, $"{x:F5} {y:F5} {z:F5}  {x:F5} {y + size:F5} {z:F5}  {x + size:F5} {y:F5} {z + tilt:F5}");
        }

        string path = bench.NewFile($"emitters-{lamps}.sc");
        File.WriteAllText(path, $$"""
            image { resolution {{bench.Sizes.Side}} {{bench.Sizes.Side / 2}} filter box }
            gi { type physical clamp off }
            camera { type pinhole eye 0 -7 4 target 0 0 0.5 up 0 0 1 fov 55 aspect 2 }
            shader { name floor type principled color 0.6 0.6 0.6 roughness 0.6 }
            shader { name pot type principled color 0.8 0.3 0.1 roughness 0.3 }
            object { shader floor type plane p 0 0 0 n 0 0 1 }
            object { shader pot transform { scaleu 0.02 } type teapot subdivs 16 }
            light { type meshlight name lamps emit 1 1 1 radiance 200 samples 1
            points {{3 * lamps}}
            {{points}}
            triangles {{lamps}} {{string.Join(' ', Enumerable.Range(0, 3 * lamps))}} }
            """);
        return path;
    }
}
