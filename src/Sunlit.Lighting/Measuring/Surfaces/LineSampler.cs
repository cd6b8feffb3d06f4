using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Lighting.Measuring.Surfaces;

/// <summary>
/// For closed shapes that can only be found by rays. Random lines enter any surface at points that are spread evenly over it, and
/// as often as its area is large (Crofton's formula); each line that crosses the sphere around it enters that sphere once.
/// </summary>
/// <param name="bound">The radius of a sphere about the origin that holds the shape.</param>
internal sealed class LineSampler(float bound) : SurfaceSampler
{
    // Most lines miss.
    private const int LinesForPatch = 4;

    public override bool HasBack => false;

    public override double? Area(Transform toWorld) => null;

    public override List<Spot> Draw(Placement placed, uint seed, int count, CpuWorker worker)
    {
        count *= LinesForPatch;
        float radius = bound * MostStretch(placed.ToWorld);
        var rays = new PathRay[count];
        for (int index = 0; index < count; index++)
            rays[index] = Chord(placed.ToWorld.Origin, radius, seed, (uint)index);

        List<Spot> spots = [];
        var hits = new Hit[count];
        float area = 4f * Scalar.Pi * radius * radius / count;
        for (int left = count, kept; left > 0; left = kept)
        {
            worker.Trace(rays.AsSpan(0, left), hits);
            kept = 0;
            for (int index = 0; index < left; index++)
            {
                (PathRay ray, Hit hit) = (rays[index], hits[index]);
                if (hit.IsMiss)
                    continue;
                Locator.Locate(worker.Device, ray.Origin, ray.Direction, 0f, hit, -1, out SurfacePoint point);
                if (hit.Instance == placed.Instance && !point.IsInside)
                    spots.Add(new Spot(point.Position, point.Geometric, area, hit with { Distance = 0f }));
                float step = hit.Distance + Math.Max(point.Lift, 1e-5f * radius);
                if (step < ray.Reach)
                    rays[kept++] = ray with { Origin = ray.Origin + ray.Direction * step, Reach = ray.Reach - step };
            }
        }
        return spots;
    }

    /// <summary>No vector grows by more than this (Gershgorin's bound), which is exact for scalings and turns of them.</summary>
    private static float MostStretch(Transform toWorld)
    {
        float Row(Vec3 axis) =>
            Math.Abs(Vec3.Dot(axis, toWorld.X)) + Math.Abs(Vec3.Dot(axis, toWorld.Y)) + Math.Abs(Vec3.Dot(axis, toWorld.Z));
        return MathF.Sqrt(Math.Max(Row(toWorld.X), Math.Max(Row(toWorld.Y), Row(toWorld.Z))));
    }

    /// <summary>The chord between two points that are uniform on a sphere is a uniformly random line through it.</summary>
    private static PathRay Chord(Vec3 center, float radius, uint seed, uint index)
    {
        Vec3 from = OnSphere(Sequence.Point(Sequence.Hash(seed, Dimension.Jitter), index));
        Vec3 way = OnSphere(Sequence.Point(Sequence.Hash(seed, Dimension.Lens), index)) - from;
        return new PathRay { Origin = center + from * radius, Direction = way.NormalizedOr(from), Reach = way.Length * radius };
    }

    private static Vec3 OnSphere(Vec2 square)
    {
        float height = 2f * square.X - 1f, ring = Scalar.SqrtOrZero(1f - height * height);
        (float sine, float cosine) = float.SinCosPi(2f * square.Y);
        return new Vec3(ring * cosine, ring * sine, height);
    }
}
