using Sunlit.Bench.Generated;
using Sunlit.Bench.Report;
using Sunlit.Bench.Tracing;
using Sunlit.Kernels.Classic.Paths;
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
        PathRay[] camera = RaySets.Camera(bench.Sizes.Side);
        using (var match = new Match(bench, table, SceneFolder.ModelTriangles, []))
        {
            match.Trace("camera rays", 1.0, camera, shadows: false, rays => match.Sunlit.InStream(rays, false, true));
            match.Trace("the same in packets, as for a blurred view", 1.0, camera, false, rays => match.Sunlit.InPackets(rays, false));
            PathRay[] fans = RaySets.Occlusion(match.Sunlit.Landings(camera));
            match.Trace($"{RaySets.FanSize} occlusion rays from one point", 1.0, fans, true, rays => match.Sunlit.InPackets(rays, true));
            match.Trace("the same in the physical engine", 1.0, fans, true, rays => match.Sunlit.InStream(rays, true, true));
            match.Bounce("diffuse bounce rays on one mesh", 1.0, camera);
            match.Build();
        }
        using (var match = new Match(bench, table, bench.Sizes.Triangles, []))
            match.Bounce($"diffuse bounce rays on {bench.Sizes.Triangles:N0} triangles", 1.0, camera);
        using (var match = new Match(bench, table, SceneFolder.ModelTriangles, RaySets.Heap()))
            match.Bounce("diffuse bounce rays through instances", 0.8, camera);
    }

    /// <summary>One scene in both tracers.</summary>
    private sealed class Match : IDisposable
    {
        private readonly ResultTable _table;
        private readonly EmbreeTracer _embree;
        private readonly int _rounds;
        private readonly int _triangles;

        public Match(Workbench bench, ResultTable table, int triangles, Transform[] places)
        {
            var coral = new Coral(triangles);
            var mesh = new TriangleMesh
            {
                Points = [.. coral.Points()],
                Indices = [.. coral.Triangles().SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C })],
            };
            (_table, _rounds, _triangles) = (table, 3 * bench.Sizes.Repeats, mesh.FaceCount);
            _embree = new EmbreeTracer(mesh, places);
            Sunlit = new SunlitTracer(mesh, places);
        }

        public SunlitTracer Sunlit { get; }

        public void Bounce(string what, double least, PathRay[] camera) =>
            Trace(what, least, RaySets.Bounces(camera, Sunlit.Landings), shadows: false, rays => Sunlit.InStream(rays, false, false));

        /// <summary>All take turns. Their work is the same in every round, so the fastest round is the least disturbed.</summary>
        public void Trace(string what, double least, PathRay[] rays, bool shadows, Func<PathRay[], ITrial> ours)
        {
            ITrial[] trials = [ours(rays), .. _embree.Trials(rays, shadows)];
            double[] seconds = [.. trials.Select(_ => double.MaxValue)];
            for (int turn = 0; turn < _rounds * trials.Length; turn++)
            {
                int index = turn % trials.Length;
                trials[index].Reset();
                seconds[index] = Math.Min(seconds[index], Time(trials[index].Run));
            }
            int best = Enumerable.Range(1, trials.Length - 1).MinBy(index => seconds[index]);
            int differing = Enumerable.Range(0, rays.Length)
                .Count(ray => !(Math.Abs(trials[0].Answer(ray) - trials[best].Answer(ray)) <= DistanceTolerance));
            Add(what, least, rays.Length, $"rays a second (`{trials[best].Name}`)", seconds[0], seconds[best], differing);
            Array.ForEach(trials, trial => trial.Dispose());
        }

        public void Build()
        {
            (double Ours, double Theirs)[] times = [.. Enumerable.Range(0, _rounds).Select(_ => (Time(Sunlit.Build), Time(_embree.Build)))];
            Add("BVH build", 0.6, _triangles, "triangles a second", times.Min(round => round.Ours), times.Min(round => round.Theirs), 0);
        }

        public void Dispose()
        {
            Sunlit.Dispose();
            _embree.Dispose();
        }

        /// <summary>Processor time, so that other programs on the machine disturb it less.</summary>
        private static double Time(Action action)
        {
            TimeSpan start = Environment.CpuUsage.TotalTime;
            action();
            return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        }

        private void Add(string what, double least, int count, string unit, double ours, double theirs, int differing) => _table.Add(
            $"{what}, speed against Embree {_embree.Version}",
            Target.AtLeast(least),
            theirs / ours,
            $"{Figures.Rounded(count / ours / Figures.Million)} against {Figures.Rounded(count / theirs / Figures.Million)} million {unit}",
            differing > Math.Max(1, MostDisagreement * count) ? $"{differing:N0} of {count:N0} answers differ from Embree's" : null);
    }
}
