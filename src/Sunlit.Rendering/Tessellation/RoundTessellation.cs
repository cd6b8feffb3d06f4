using Sunlit.Scenes.Shapes;
using static Sunlit.Rendering.Tessellation.SurfaceBuilder;

namespace Sunlit.Rendering.Tessellation;

/// <summary>The shapes that are turned about the z axis. Their u is the longitude, except on flat faces.</summary>
internal static class RoundTessellation
{
    /// <summary>Keeps a mesh for baking within 0.02% of its shape's radius.</summary>
    private const int BakingSides = 256;

    public static TriangleMesh Build(Cone cone)
    {
        // A texture shears across a long triangle that tapers, so a cone has several rings.
        int sides = cone.Sides, rings = cone.BaseRadius == cone.TopRadius ? 1 : 16;
        Vec3 Position(int side, float height) =>
            Around(side, sides) * (cone.BaseRadius * (1f - height) + cone.TopRadius * height) + Vec3.UnitZ * (2f * height - 1f);
        SurfaceBuilder surface = new SurfaceBuilder().AddGrid(sides, rings, (side, ring) => new SurfacePoint(
            Position(side, (float)ring / rings),
            (Around(side, sides) * 2f + Vec3.UnitZ * (cone.BaseRadius - cone.TopRadius)).Normalized(),
            new Vec2((float)side / sides, (float)ring / rings)));
        if (cone.Caps)
        {
            surface.AddCap(sides, -Vec3.UnitZ, -Vec3.UnitZ, reversed: true, side => Position(side, 0f));
            surface.AddCap(sides, Vec3.UnitZ, Vec3.UnitZ, reversed: false, side => Position(side, 1f));
        }
        return surface.ToMesh();
    }

    public static TriangleMesh Build(Disc disc) => new SurfaceBuilder().AddGrid(disc.Sides, 1, (side, ring) =>
    {
        Vec3 around = Around(side, disc.Sides);
        float share = ring == 0 || disc.Radius == 0f ? 0.5f : 0.5f * disc.InnerRadius / disc.Radius;
        var uv = new Vec2(0.5f + share * around.X, 0.5f + share * around.Y);
        return new SurfacePoint(around * (ring == 0 ? disc.Radius : disc.InnerRadius), Vec3.UnitZ, uv);
    }).ToMesh();

    public static TriangleMesh Cylinder() => Build(new Cone { TopRadius = 1f, Caps = false, Sides = BakingSides });

    public static TriangleMesh Sphere()
    {
        // The rings at the poles are tiny rather than points, so that their cells keep both triangles and the UV square is covered.
        const int Rings = BakingSides / 2;
        return new SurfaceBuilder().AddGrid(BakingSides, Rings, (side, ring) =>
        {
            Vec3 meridian = Around(ring, 2 * Rings);
            Vec3 point = Around(side, BakingSides) * Scalar.Max(meridian.Y, 1e-6f) - Vec3.UnitZ * meridian.X;
            return new SurfacePoint(point, point, new Vec2((float)side / BakingSides, 1f - (float)ring / Rings));
        }).ToMesh();
    }

    /// <summary>As on the torus itself, the inner and outer halves have the same UVs.</summary>
    public static TriangleMesh Build(Torus torus)
    {
        const int Rings = BakingSides / 2;
        return new SurfaceBuilder().AddGrid(BakingSides, Rings, (side, ring) =>
        {
            // The rings start at the bottom, and go up the outside.
            Vec3 outwards = Around(side, BakingSides), turn = Around(ring, Rings);
            Vec3 normal = outwards * turn.Y - Vec3.UnitZ * turn.X;
            var uv = new Vec2((float)side / BakingSides, 2f * Math.Min(ring, Rings - ring) / Rings);
            return new SurfacePoint(outwards * MathF.Abs(torus.RingRadius) + normal * MathF.Abs(torus.TubeRadius), normal, uv);
        }).ToMesh();
    }
}
