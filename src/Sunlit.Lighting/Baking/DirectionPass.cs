using System.Diagnostics;
using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Tracing;
using Sunlit.Rendering;

namespace Sunlit.Lighting.Baking;

/// <summary>
/// Bakes the direction of the light vector, ∫ L ω dω. Its part along the normal is the irradiance, and its part along a tangent is the
/// difference between two sensors that stand back to back on the surface. So five bakes give it with any engine, point lights included.
/// </summary>
internal sealed class DirectionPass(RenderJob job, float lift)
{
    private static readonly Vec3[] Facings = [Vec3.UnitX, -Vec3.UnitX, Vec3.UnitY, -Vec3.UnitY, Vec3.UnitZ];

    private readonly IProbeSource _lightmap = job.Probes!;
    private readonly float _lift = lift;
    private readonly IPictureSink _output = job.Sink;
    private PictureLayout _layout = null!;

    // In each texel's own frame.
    private Vec3[] _vectors = [];

    /// <param name="render">Renders a job, and is told what share of the whole comes before it and how much it is.</param>
    public RenderStatistics Run(Func<RenderJob, double, double, RenderStatistics> render)
    {
        RenderStatistics? total = null;
        for (int number = 0; number < Facings.Length; number++)
        {
            using var sensors = new Sensors(this, Facings[number], isLast: number == Facings.Length - 1);
            long now = Stopwatch.GetTimestamp();
            long? deadline = now + (job.Deadline - now) / (Facings.Length - number);
            var bake = new RenderJob(sensors) { Probes = sensors, IsDone = job.IsDone, Deadline = deadline, Origin = job.Origin };
            RenderStatistics part = render(bake, (double)number / Facings.Length, 1.0 / Facings.Length);
            total = total is null ? part : Sum(total, part);
        }
        return total!;
    }

    // The ahead-of-time compiler of .NET 10 crashes on this assembly unless it names TimeSpan somewhere, as this does.
    private static RenderStatistics Sum(RenderStatistics total, RenderStatistics part) => part with
    {
        Rays = total.Rays + part.Rays,
        Samples = total.Samples + part.Samples,
        Phases =
            [.. part.Phases.Zip(total.Phases, (now, before) => now.Name == "render" ? now with { Time = now.Time + before.Time } : now)],
    };

    /// <summary>All the samples of a texel must agree on what its tangents are.</summary>
    private Frame FrameAt(float x, float y)
    {
        Span<Probe> centre = stackalloc Probe[1];
        _lightmap.Aim([new SampleRequest(MathF.Floor(x) + 0.5f, MathF.Floor(y) + 0.5f, 0, 0, 0f)], centre);
        return Frame.About((-centre[0].Direction).NormalizedOr(Vec3.UnitZ));
    }

    /// <summary>One of the five bakes. The last hands on each bucket as it completes it.</summary>
    private sealed class Sensors(DirectionPass pass, Vec3 facing, bool isLast) : IProbeSource, IPictureSink
    {
        public void Aim(ReadOnlySpan<SampleRequest> requests, Span<Probe> probes)
        {
            pass._lightmap.Aim(requests, probes);
            for (int index = 0; index < requests.Length; index++)
            {
                ref Probe probe = ref probes[index];
                if (probe.Kind == ProbeKind.Nothing)
                    continue;
                probe.Kind = ProbeKind.Sensor;
                probe.Origin -= probe.Direction * Locator.LiftAt(pass._lift, probe.Origin, -probe.Direction, 0f);
                probe.Direction = -pass.FrameAt(requests[index].X, requests[index].Y).ToWorld(facing);
            }
        }

        public void Begin(PictureLayout layout)
        {
            pass._layout = layout;
            if (pass._vectors.Length == 0)
                pass._vectors = new Vec3[layout.Region.Area];
            if (isLast)
                pass._output.Begin(layout);
        }

        public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
        {
            var directions = new Vector4[isLast ? bucket.Area : 0];
            for (int index = 0; index < bucket.Area; index++)
            {
                (int x, int y, Vector4 pixel) = (bucket.X + index % bucket.Width, bucket.Y + index / bucket.Width, pixels[index]);
                Vec3 vector = pass._vectors[pass._layout.Region.IndexOf(x, y)] += facing * new Rgb(pixel.X, pixel.Y, pixel.Z).Luminance;
                if (!isLast)
                    continue;
                Vec3 direction =
                    pass.FrameAt(x, pass._layout.Height - 1 - y).ToWorld(vector.Z > 0f ? vector.NormalizedOr(Vec3.UnitZ) : Vec3.UnitZ);
                directions[index] = (new Vector4(direction.X, direction.Y, direction.Z, 1f) + Vector4.One) * (0.5f * pixel.W);
            }
            if (isLast)
                pass._output.Write(bucket, layer, directions);
        }

        public void Finish()
        {
            if (isLast)
                pass._output.Finish();
        }

        public void Dispose()
        {
        }
    }
}
