using Sunlit.Scenes;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tests.Acceleration;

/// <summary>Finds hits by trying everything, in double precision, from the shapes' definitions and none of the kernels' code.</summary>
internal static class BruteForce
{
    private const double Miss = double.PositiveInfinity;

    public static (double Distance, int Instance) Nearest(Scene scene, Exact3 origin, Exact3 direction, float time)
    {
        (double Distance, int Instance) nearest = (Miss, -1);
        for (int index = 0; index < scene.Instances.Length; index++)
        {
            // Between two keys, it is the inverse transforms that are blended.
            Motion motion = scene.Instances[index].Motion;
            double share = motion.IsMoving ? Math.Clamp((time - motion.StartTime) / (motion.EndTime - motion.StartTime), 0, 1) : 0;
            int before = (int)(share * (motion.KeyCount - 1));
            share = share * (motion.KeyCount - 1) - before;
            Exact3 Local(Func<Transform, Exact3> vector)
            {
                Exact3 At(Transform key) => vector(key).InTermsOf(key.X, key.Y, key.Z);
                return At(motion[before]) * (1 - share) + At(motion[Math.Min(before + 1, motion.KeyCount - 1)]) * share;
            }

            double distance = Crossings(scene.Instances[index].Shape, Local(key => origin - key.Origin), Local(_ => direction))
                .Where(crossing => crossing > 0)
                .Append(Miss)
                .Min();
            if (distance < nearest.Distance)
                nearest = (distance, index);
        }

        return nearest;
    }

    private static IEnumerable<double> Crossings(Shape shape, Exact3 o, Exact3 d) => shape switch
    {
        Sphere => Ball(o, d, 1),
        Particles cloud => cloud.Centers.SelectMany(center => Ball(o - center, d, cloud.Radius)),
        SphereFlake flake => Flake(o, d, default, flake.Axis.Normalized(), flake.Radius, flake.Level),
        Plane plane => [Exact3.Dot(plane.Center - o, plane.Normal) / Exact3.Dot(d, plane.Normal)],
        Cylinder => Ball(o with { Z = 0 }, d with { Z = 0 }, 1).Where(t => Math.Abs(o.Z + t * d.Z) <= 1),
        Box => Cube(o, d, 1),
        MengerSponge sponge => Sponge(o, d, 1, sponge.Depth),
        Torus torus => Zeros(o, d, p => Square(Math.Sqrt(p.X * p.X + p.Y * p.Y) - torus.RingRadius) + p.Z * p.Z - Square(torus.TubeRadius)),
        BanchoffSurface => Zeros(o, d, p => Square(p.X * p.X) + Square(p.Y * p.Y) + Square(p.Z * p.Z) - Exact3.Dot(p, p) + 0.375),
        TriangleMesh mesh => Faces(mesh).Select(corners => Triangle(o, d, corners)),
        QuadMesh mesh => Faces(mesh).SelectMany(corners => Patch(o, d, corners)),
        Hair hair => Enumerable.Range(0, hair.Points.Length)
            .Where(point => point % (hair.Segments + 1) < hair.Segments)
            .Select(point => Ribbon(o, d, hair, point)),
        _ => throw new ArgumentException("no oracle", nameof(shape)),
    };

    private static double Square(double value) => value * value;

    private static IEnumerable<Exact3[]> Faces(PolygonMesh mesh) =>
        mesh.Indices.Select(index => (Exact3)mesh.Points[index]).Chunk(mesh.CornersPerFace);

    private static double[] Quadratic(double a, double b, double c) =>
        b * b - 4 * a * c is var discriminant and >= 0
            ? [(-b - Math.Sqrt(discriminant)) / (2 * a), (-b + Math.Sqrt(discriminant)) / (2 * a)]
            : [];

    private static double[] Ball(Exact3 o, Exact3 d, double radius) =>
        Quadratic(Exact3.Dot(d, d), 2 * Exact3.Dot(o, d), Exact3.Dot(o, o) - radius * radius);

    private static IEnumerable<double> Flake(Exact3 o, Exact3 d, Vec3 center, Vec3 axis, float radius, int level)
    {
        IEnumerable<double> crossings = Ball(o - center, d, radius);
        var frame = Frame.About(axis);
        for (int child = 0; child < 9 && level > 0; child++)
        {
            float angle = float.DegreesToRadians(child < 6 ? 60f * child : 330f + 120f * (child - 6));
            Vec3 outward = (axis * (child < 6 ? -0.3f : 0.7f) - frame.V * MathF.Sin(angle) - frame.U * MathF.Cos(angle)).Normalized();
            crossings = crossings.Concat(Flake(o, d, center + outward * (4f * radius / 3f), outward, radius / 3f, level - 1));
        }

        return crossings;
    }

    private static double[] Cube(Exact3 o, Exact3 d, double half)
    {
        double enter = -Miss, leave = Miss;
        foreach ((double start, double step) in new[] { (o.X, d.X), (o.Y, d.Y), (o.Z, d.Z) })
            (enter, leave) =
                (Math.Max(enter, -start / step - half / Math.Abs(step)), Math.Min(leave, -start / step + half / Math.Abs(step)));
        return enter < leave ? [enter, leave] : [];
    }

    /// <summary>A face that two solid cells share is crossed twice at one distance, and is no surface.</summary>
    private static IEnumerable<double> Sponge(Exact3 o, Exact3 d, double half, int depth)
    {
        if (depth == 0)
            return Cube(o, d, half);
        double[] all =
        [
            .. Enumerable.Range(0, 27)
                .Select(cell => new Exact3(cell % 3 - 1, cell / 3 % 3 - 1, cell / 9 - 1))
                .Where(offset => offset.Length > 1.1)
                .SelectMany(offset => Sponge(o - offset * (2 * half / 3), d, half / 3, depth - 1)),
        ];
        return all.Where(crossing => all.Count(other => Math.Abs(other - crossing) < 1e-9) == 1);
    }

    /// <summary>Changes of sign within two units of the origin, found by small steps and then bisection.</summary>
    private static IEnumerable<double> Zeros(Exact3 o, Exact3 d, Func<Exact3, double> field)
    {
        const int Steps = 1000;
        double[] ends = Ball(o, d, 2);
        for (int step = 0; step < Steps && ends.Length > 0; step++)
        {
            double low = double.Lerp(ends[0], ends[1], (double)step / Steps), high = low + (ends[1] - ends[0]) / Steps;
            bool startsInside = field(o + d * low) < 0;
            if (startsInside == field(o + d * high) < 0)
                continue;
            while (high - low > 1e-9 * (1 + Math.Abs(low)))
            {
                double middle = (low + high) / 2;
                (low, high) = startsInside == field(o + d * middle) < 0 ? (middle, high) : (low, middle);
            }

            yield return low;
        }
    }

    private static double Triangle(Exact3 o, Exact3 d, Exact3[] corners)
    {
        Exact3 weights = (o - corners[0]).InTermsOf(corners[1] - corners[0], corners[2] - corners[0], d * -1);
        return weights.X >= 0 && weights.Y >= 0 && weights.X + weights.Y <= 1 ? weights.Z : Miss;
    }

    /// <summary>A bilinear patch is swept by a line, which must lie in one plane with the ray.</summary>
    private static IEnumerable<double> Patch(Exact3 o, Exact3 d, Exact3[] corners)
    {
        Exact3 Start(double a) => corners[0] * (1 - a) + corners[1] * a - o;
        Exact3 Along(double a) => corners[3] * (1 - a) + corners[2] * a - o - Start(a);
        double Volume(double a) => Exact3.Dot(Start(a), Exact3.Cross(Along(a), d));
        foreach (double a in Quadratic((Volume(1) + Volume(-1)) / 2 - Volume(0), (Volume(1) - Volume(-1)) / 2, Volume(0)))
        {
            Exact3 weights = Start(a).InTermsOf(d, Along(a) * -1, Exact3.Cross(d, Along(a)));
            if (a is >= 0 and <= 1 && weights.Y is >= 0 and <= 1)
                yield return weights.X;
        }
    }

    private static double Ribbon(Exact3 o, Exact3 d, Hair hair, int point)
    {
        Exact3 start = hair.Points[point], along = hair.Points[point + 1] - start;
        Exact3 facing = d - along.Unit * Exact3.Dot(d, along.Unit);
        double distance = Exact3.Dot(start - o, facing) / Exact3.Dot(d, facing);
        bool Covers(Exact3 place, double swell, out double share)
        {
            share = Exact3.Dot(place - start, along) / Exact3.Dot(along, along);
            double clamped = Math.Clamp(share, 0, 1);
            return (place - start - along * clamped).Length < swell * double.Lerp(hair.Widths[point], hair.Widths[point + 1], clamped) / 2;
        }

        // A ray that starts on a segment, give or take a twentieth of its radius, is leaving it.
        bool isRoot = point % (hair.Segments + 1) == 0;
        return !Covers(o, 1.05, out _) && Covers(o + d * distance, 1, out double where) && (where >= 0 || !isRoot) ? distance : Miss;
    }
}
