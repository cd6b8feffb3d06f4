using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>
/// A ball of that Radius with nine children about its Axis, and so on for Steps levels, down to the radius Thickness. Its Numbers are
/// the children's axes. No ball is stored: each is worked out from its parent when a ray comes near. This walk is for a GPU's one ray.
/// </summary>
internal static class Sphereflake
{
    [MethodImpl(Inline.Never)]
    public static void Intersect<TTables, TLane>(TTables tables, in ShapeData flake, ref RayLanes<TLane> ray, ref HitLanes<TLane> hit)
        where TTables : struct, ITables
        where TLane : struct, ILanes<TLane>
    {
        Unsafe.SkipInit(out BoundedLine<TLane> line);
        if (!line.Clip(2f * flake.Radius, ref ray, ref hit))
            return;
        Unsafe.SkipInit(out FlakeWalk walk);
        float limit = TLane.At(ref line.High, 0);
        walk.Start(line.Nearest.Get(0), line.Unit.Get(0), TLane.At(ref line.Low, 0), limit);
        walk.TestBall(Vec3.Zero, flake.Radius);
        if (flake.Steps > 0)
            walk.Push(0, new FlakeBall(Vec3.Zero, flake.Axis, flake.Radius, walk.Low));
        while (walk.Pending > 0 && !(hit.AnyWillDo && walk.High < limit))
        {
            FlakeBall parent = walk.Pop();
            if (parent.Entry < walk.High)
                Expand(tables, flake, parent, ref walk);
        }
        FlakeWalk.PackNormal<TLane>(walk.Outward, out TLane u, out TLane v);
        hit.Record(line.High > walk.High, line.Distance(walk.High), u, v, hit.Current, 0);
    }

    [MethodImpl(Inline.Never)]
    private static void Expand<TTables>(TTables tables, in ShapeData flake, in FlakeBall parent, ref FlakeWalk walk)
        where TTables : struct, ITables
    {
        var frame = Frame.About(parent.Axis);
        float radius = parent.Radius * (1f / 3f), bound = 2f * radius - flake.Thickness;
        int firstPushed = walk.Pending;
        for (int first = 0; first < 3 * FlakeWalk.Children; first += 3)
        {
            Vec3 axis = frame.ToWorld(
                new Vec3(tables.At(flake.Numbers, first), tables.At(flake.Numbers, first + 1), tables.At(flake.Numbers, first + 2)));
            Vec3 center = parent.Center + axis * (4f * radius);
            float middle = Vec3.Dot(center - walk.Origin, walk.Direction);
            float depth = bound * bound - (walk.Origin - center + walk.Direction * middle).LengthSquared, half = Scalar.SqrtOrZero(depth);
            if (depth <= 0f || middle - half >= walk.High || middle + half <= walk.Low)
                continue;
            walk.TestBall(center, radius);
            if (radius > 2f * flake.Thickness)
                walk.Push(firstPushed, new FlakeBall(center, axis, radius, middle - half));
        }
    }
}
