using Sunlit.Rendering.Compiling.Geometry;
using Sunlit.Rendering.Tessellation;
using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tessellation.SurfaceBuilder;

namespace Sunlit.Lighting.Export;

/// <summary>Triangles for the shapes that are traced without any.</summary>
internal sealed class ShapeTriangles
{
    private readonly Dictionary<Shape, TriangleMesh?> _made = new(ReferenceEqualityComparer.Instance);

    /// <summary>Null for a plane, which has no end, and for a fractal or a plug-in's shape.</summary>
    public TriangleMesh? Of(Shape shape)
    {
        if (_made.TryGetValue(shape, out TriangleMesh? known))
            return known;
        return _made[shape] = Tessellator.Tessellate(shape) switch
        {
            Particles particles => Balls(particles),
            Hair hair => Strands(hair),
            var plain and (PolygonMesh or Sphere or Cylinder or Box or Torus) => ShapeCompiler.ForBaking(plain),
            _ => null,
        };
    }

    /// <summary>The square of a plane that lies under a box, and some way beyond.</summary>
    public static TriangleMesh Square(Plane plane, Bounds under)
    {
        const float Reach = 5f;
        var frame = Frame.About(plane.Normal.NormalizedOr(Vec3.UnitY), Vec3.UnitY);
        Vec3 middle = under.IsEmpty ? plane.Center : under.Center - frame.W * Vec3.Dot(frame.W, under.Center - plane.Center);
        float half = Reach * (under.Size.Length > 0f ? under.Size.Length : 1f);
        return new SurfaceBuilder().AddGrid(1, 1, (column, row) =>
        {
            Vec3 point = middle + frame.ToWorld(new Vec3(2 * column - 1, 2 * row - 1, 0f)) * half;
            Vec3 uv = plane is { Point1: { } first, Point2: { } second }
                ? new Transform(first - plane.Center, second - plane.Center, frame.W, default).InverseVector(point - plane.Center)
                : default;
            return new SurfacePoint(point, frame.W, new Vec2(uv.X, uv.Y));
        }).ToMesh();
    }

    /// <summary>The more there are, the smaller each must be on the screen, and the fewer sides it gets.</summary>
    private static TriangleMesh Balls(Particles particles)
    {
        int rings = particles.Centers.Length switch { < 10 => 16, < 1000 => 8, < 20_000 => 4, _ => 2 };
        var surface = new SurfaceBuilder();
        foreach (Vec3 center in particles.Centers)
        {
            surface.AddGrid(2 * rings, rings, (side, ring) =>
            {
                Vec3 meridian = Around(ring, 2 * rings), normal = Around(side, 2 * rings) * meridian.Y - Vec3.UnitZ * meridian.X;
                return new SurfacePoint(center + normal * particles.Radius, normal, default);
            });
        }
        return surface.ToMesh();
    }

    private static TriangleMesh Strands(Hair hair)
    {
        const int Sides = 3;
        var surface = new SurfaceBuilder();
        for (int root = 0; root + hair.Segments < hair.Points.Length; root += hair.Segments + 1)
        {
            Vec3 across = Frame.About((hair.Points[root + hair.Segments] - hair.Points[root]).NormalizedOr(Vec3.UnitZ), Vec3.UnitY).V;
            surface.AddGrid(Sides, hair.Segments, (side, step) =>
            {
                int point = root + step;
                Vec3 along = hair.Points[root + Math.Min(step + 1, hair.Segments)] - hair.Points[Math.Max(point - 1, root)];
                Vec3 normal = Frame.About(along.NormalizedOr(Vec3.UnitZ), across).ToWorld(Around(side, Sides));
                float radius = hair.Widths[hair.Widths.Length == 1 ? 0 : point] / 2f;
                return new SurfacePoint(hair.Points[point] + normal * radius, normal, new Vec2(0f, (float)step / hair.Segments));
            });
        }
        return surface.ToMesh();
    }
}
