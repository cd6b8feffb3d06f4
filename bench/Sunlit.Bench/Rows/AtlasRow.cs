using System.Diagnostics;
using Sunlit.Bench.Report;
using Sunlit.Lighting.Atlases;
using Sunlit.Lighting.Baking;
using Sunlit.Rendering;
using Sunlit.Scenes;
using Sunlit.Scenes.Shaders;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Bench.Rows;

/// <summary>Unwraps and packs a level with no UVs, in which no two objects share a mesh.</summary>
internal sealed class AtlasRow : IRow
{
    private const int Side = 2048;

    public string Name => "atlas";

    public void Measure(Workbench bench, ResultTable table)
    {
        var random = new Random(1);
        Instance[] objects =
            [.. Enumerable.Range(0, bench.Sizes.Triangles / 1000).Select(number => Lump(random, isBlock: number % 2 == 0))];
        var scene = new Scene { Instances = [.. objects], Options = new() { Width = Side, Height = Side } };
        long start = Stopwatch.GetTimestamp();
        using var run = new BakeRun(scene, new BakeOptions { Atlas = new AtlasOptions() }, new RenderSettings(), default);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        BakeTarget[] page = run.Plan.Maps[0];
        table.Add(
            $"unwrapping and packing {page.Sum(target => target.Mesh.FaceCount):N0} triangles in {page.Length:N0} objects",
            Target.AtMost(15, " s"), seconds, $"{page.Sum(target => target.NewLayout!.ChartCount):N0} charts");
        table.Add(
            $"the share of that {Side} × {Side} atlas that they fill", Target.AtLeast(70, "%"),
            100 * page.Sum(target => target.NewLayout!.Coverage), "half blocks, half rocks");
    }

    /// <summary>A block of 504 triangles, open below, or the rock that it becomes when it is rounded and dented.</summary>
    private static Instance Lump(Random random, bool isBlock)
    {
        const int Columns = 7;
        float Length() => 0.3f + 3f * random.NextSingle() * random.NextSingle();
        (Vec3 size, float phase) = (new Vec3(Length(), Length(), Length()), 10f * random.NextSingle());
        Vec3[] axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        List<Vec3> points = [];
        List<int> indices = [];
        for (int side = 0; side < 6; side++)
        {
            for (int cell = 0; cell < (side < 5 ? Columns * Columns : Columns); cell++)
            {
                indices.AddRange(((int[])[0, 1, 3, 0, 3, 2]).Select(corner => points.Count + corner));
                for (int corner = 0; corner < 4; corner++)
                {
                    float sign = side < 3 ? 1f : -1f, across = 2f * (cell % Columns + corner % 2) / Columns - 1f;
                    float up = 2f * (cell / Columns + corner / 2) / Columns - 1f;
                    Vec3 point = (axes[side % 3] + axes[(side + 1) % 3] * across) * sign + axes[(side + 2) % 3] * up;
                    float dent = 0.12f * MathF.Sin(phase + 2f * point.X + 3f * point.Y) * MathF.Cos(phase + 2.5f * point.Z);
                    points.Add(isBlock ? point : point.Normalized() * (1f + dent));
                }
            }
        }
        return new Instance(
            new TriangleMesh { Points = [.. points], Indices = [.. indices] }, new DiffuseShader())
        { Motion = Transform.Scale(size) };
    }
}
