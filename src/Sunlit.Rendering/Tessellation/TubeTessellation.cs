using Sunlit.Scenes;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Rendering.Tessellation;

/// <summary>Sweeps a circle along a tube's path. u goes round it, and v along it in proportion to length.</summary>
internal static class TubeTessellation
{
    public static TriangleMesh Build(Tube tube)
    {
        List<TubeRing> rings = TubePath.Rings(tube);
        var surface = new SurfaceBuilder();
        if (rings.Count == 0)
            return surface.ToMesh();
        int sides = tube.Sides, last = rings.Count - 1;
        if (2L * sides * last > Limits.Elements)
            throw new SceneException($"the tube has more than the limit of {Limits.Elements:N0} triangles", tube.Location);

        float[] shares = SharesOfLength(rings);
        Frame[] frames = Frames(rings, shares, tube.Closed);
        Vec3[] circle = [.. Enumerable.Range(0, sides + 1).Select(side => SurfaceBuilder.Around(side, sides))];
        float[] tapers = [.. Enumerable.Range(0, rings.Count).Select(ring => Taper(rings, ring, tube.Closed))];
        Vec3 Position(int side, int ring) => rings[ring].PointAt(frames[ring].ToWorld(circle[side]));
        surface.AddGrid(sides, last, (side, ring) => new SurfacePoint(
            Position(side, ring),
            frames[ring].ToWorld(circle[side] - Vec3.UnitZ * tapers[ring]).Normalized(),
            new Vec2((float)side / sides, shares[ring])));
        if (tube.Caps && !tube.Closed)
        {
            surface.AddCap(sides, rings[0].Centre, -rings[0].Tangent, reversed: true, side => Position(side, 0));
            surface.AddCap(sides, rings[last].Centre, rings[last].Tangent, reversed: false, side => Position(side, last));
        }
        return surface.ToMesh();
    }

    /// <summary>The rings of a round corner share a centre; there the length is that of the surface, roughly.</summary>
    private static float[] SharesOfLength(List<TubeRing> rings)
    {
        var lengths = new double[rings.Count];
        for (int ring = 1; ring < rings.Count; ring++)
        {
            float step = (rings[ring].Centre - rings[ring - 1].Centre).Length;
            float swing = 0.5f * rings[ring].Radius * (rings[ring].Tangent - rings[ring - 1].Tangent).Length;
            lengths[ring] = lengths[ring - 1] + (step > 0f ? step : swing);
        }
        return Array.ConvertAll(lengths, length => length > 0 ? (float)(length / lengths[^1]) : 0f);
    }

    /// <summary>
    /// Each frame is the one before, turned by the least that meets the new tangent. Round a closed path it comes back twisted,
    /// and that twist is undone evenly along the length.
    /// </summary>
    private static Frame[] Frames(List<TubeRing> rings, float[] shares, bool isClosed)
    {
        var frames = new Frame[rings.Count];
        frames[0] = Frame.About(rings[0].Tangent);
        for (int ring = 1; ring < frames.Length; ring++)
        {
            Vec3 tangent = rings[ring].Tangent, across = frames[ring - 1].V;
            Vec3 halfway = (frames[ring - 1].W + tangent).Normalized();
            frames[ring] = Frame.About(tangent, across - halfway * (2f * Vec3.Dot(across, halfway)));
        }
        if (!isClosed)
            return frames;

        Vec3 home = frames[^1].ToLocal(frames[0].V);
        float twist = MathF.Atan2(home.X, home.Y);
        // The rings of one corner must turn alike, or its crease would open.
        for (int ring = 1, leader = 0; ring < frames.Length; ring++)
        {
            leader = rings[ring].Centre == rings[leader].Centre ? leader : ring;
            (float sine, float cosine) = MathF.SinCos(twist * shares[leader]);
            frames[ring] = Frame.About(frames[ring].W, frames[ring].ToWorld(new Vec3(sine, cosine, 0f)));
        }
        frames[^1] = frames[0];
        return frames;
    }

    /// <summary>How fast the radius grows along the path, which tilts the normal backwards.</summary>
    private static float Taper(List<TubeRing> rings, int ring, bool isClosed)
    {
        TubeRing before = rings[ring > 0 ? ring - 1 : isClosed ? rings.Count - 2 : 0];
        TubeRing after = rings[ring < rings.Count - 1 ? ring + 1 : isClosed ? 1 : ring];
        float length = (rings[ring].Centre - before.Centre).Length + (after.Centre - rings[ring].Centre).Length;
        return length > 0f ? (after.Radius - before.Radius) / length : 0f;
    }
}
