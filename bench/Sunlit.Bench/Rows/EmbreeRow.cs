using System.Diagnostics;
using Sunlit.Bench.Generated;
using Sunlit.Bench.Report;
using Sunlit.Bench.Tracing;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Bench.Rows;

/// <summary>Sunlit's traversal and builder against Embree's, in this process and on one thread.</summary>
internal sealed class EmbreeRow : IRow
{
    /// <summary>Rays that graze an edge round differently in the two.</summary>
    private const double MostDisagreement = 1e-4;

    private const float DistanceTolerance = 1e-3f;

    public string Name => "embree";

    public void Measure(Workbench bench, ResultTable table)
    {
        var coral = new Coral(SceneFolder.ModelTriangles);
        var mesh = new TriangleMesh
        {
            Points = [.. coral.Points()],
            Indices = [.. coral.Triangles().SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C })],
        };
        using var embree = new EmbreeTracer(mesh);
        using var sunlit = new SunlitTracer(mesh);
        int rounds = 5 * bench.Sizes.Repeats;
        void Add(string what, double least, int count, string things, (double Ours, double Theirs) seconds, int differing = 0) => table.Add(
            $"{what}, speed against Embree {embree.Version}",
            Target.AtLeast(least),
            seconds.Theirs / seconds.Ours,
            $"{Figures.Rounded(count / seconds.Ours / Figures.Million)} against "
                + $"{Figures.Rounded(count / seconds.Theirs / Figures.Million)} million {things} a second",
            differing > MostDisagreement * count ? $"{differing:N0} of {count:N0} answers differ from Embree's" : null);

        PathRay[] camera = RaySets.Camera(bench.Sizes.Side);
        var ourHits = new Hit[camera.Length];
        var theirHits = new Hit[camera.Length];
        (double, double) times = Fastest(rounds, () => sunlit.Trace(camera, ourHits), () => embree.Trace(camera, theirHits));
        Add("camera rays", 0.8, camera.Length, "rays", times, ourHits.Zip(theirHits).Count(pair => !Agree(pair.First, pair.Second)));

        PathRay[] fans = RaySets.Occlusion(mesh, camera, theirHits);
        bool[] ourShadows = new bool[fans.Length];
        bool[] theirShadows = new bool[fans.Length];
        times = Fastest(rounds, () => sunlit.TraceShadows(fans, ourShadows), () => embree.TraceShadows(fans, theirShadows));
        int differing = ourShadows.Zip(theirShadows).Count(pair => pair.First != pair.Second);
        Add($"{RaySets.FanSize} occlusion rays from one point", 1.2, fans.Length, "rays", times, differing);

        Add("BVH build", 0.6, mesh.FaceCount, "triangles", Fastest(rounds, sunlit.Build, embree.Build));
    }

    private static bool Agree(Hit ours, Hit theirs) =>
        ours.IsMiss == theirs.IsMiss && (ours.IsMiss || MathF.Abs(ours.Distance - theirs.Distance) <= DistanceTolerance);

    /// <summary>The two take turns. Their work is the same in every round, so the fastest round is the least disturbed.</summary>
    private static (double Ours, double Theirs) Fastest(int rounds, Action ours, Action theirs)
    {
        (double Ours, double Theirs)[] times = [.. Enumerable.Range(0, rounds).Select(_ => (Time(ours), Time(theirs)))];
        return (times.Min(round => round.Ours), times.Min(round => round.Theirs));
    }

    private static double Time(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
