using Sunlit.Kernels.Rays;

namespace Sunlit.Kernels.Shapes;

/// <summary>
/// A ball of that Radius with nine children about its Axis, and so on for Steps levels, down to the radius Thickness.
/// No ball is stored: each is worked out from its parent when a ray comes near. Rays part company among the small balls, so they go
/// one at a time, with the children in lanes.
/// </summary>
internal static class Sphereflake<TTables, TLane>
    where TTables : struct, ILaneTables<TLane>
    where TLane : struct, ILanes<TLane>
{
    [MethodImpl(Inline.Never)]
    public static void Intersect(TTables tables, in ShapeData flake, ref RayLanes<TLane> rays, ref HitLanes<TLane> hits)
    {
        Unsafe.SkipInit(out BoundedLine<TLane> line);
        if (!line.Clip(2f * flake.Radius, ref rays, ref hits))
            return;
        int crossing = TLane.Bits(line.Low < line.High);
        Unsafe.SkipInit(out FlakeWalk walk);
        for (int lane = 0; lane < TLane.Width; lane++)
        {
            if ((crossing >> lane & 1) == 0)
                continue;
            float high = TLane.At(ref line.High, lane);
            walk.Start(line.Nearest.Get(lane), line.Unit.Get(lane), TLane.At(ref line.Low, lane), high);
            Walk(tables, flake, hits.AnyWillDo, ref walk);
            if (walk.High < high)
            {
                Vec2 normal = FlakeWalk.PackNormal(walk.Outward);
                hits.Record(lane, line.Distance(lane, walk.High), normal.X, normal.Y, hits.Current, 0);
            }
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Walk(TTables tables, in ShapeData flake, bool anyWillDo, ref FlakeWalk walk)
    {
        float limit = walk.High;
        walk.TestBall(Vec3.Zero, flake.Radius);
        if (flake.Steps > 0)
            walk.Push(0, new FlakeBall(Vec3.Zero, flake.Axis, flake.Radius, walk.Low));

        while (walk.Pending > 0 && !(anyWillDo && walk.High < limit))
        {
            FlakeBall parent = walk.Pop();
            if (parent.Entry < walk.High)
                Expand(tables, flake, parent, ref walk);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Expand(TTables tables, in ShapeData flake, in FlakeBall parent, ref FlakeWalk walk)
    {
        var frame = Frame.About(parent.Axis);
        float radius = parent.Radius * (1f / 3f), spacing = 4f * radius, bound = 2f * radius - flake.Thickness;
        bool hasGrandchildren = radius > 2f * flake.Thickness;
        float middle = Vec3.Dot(parent.Center - walk.Origin, walk.Direction);
        Vec3 nearest = frame.ToLocal(walk.Origin - parent.Center + walk.Direction * middle), direction = frame.ToLocal(walk.Direction);
        int firstPushed = walk.Pending;
        for (int first = 0; first < FlakeWalk.Children; first += TLane.Width)
        {
            Vec3Lanes<TLane> center = Axes(tables, flake.Numbers, first) * spacing - nearest;
            TLane ahead = center.Dot(direction), aside = center.Dot(center) - ahead * ahead;
            TLane crosses = aside < bound * bound;
            if (!TLane.Any(crosses))
                continue;
            TLane half = TLane.Sqrt(TLane.Max(bound * bound - aside, 0f)), entry = ahead + middle - half;
            int near =
                TLane.Bits(crosses & (entry < walk.High) & (ahead + middle + half > walk.Low)) & (((1 << FlakeWalk.Children) - 1) >> first);
            int touches = TLane.Bits(aside < 1.001f * radius * radius);
            for (; near != 0; near &= near - 1)
            {
                int lane = LowestBit(near), child = first + lane;
                Vec3 axis = frame.ToWorld(new Vec3(
                    tables.At(flake.Numbers, child),
                    tables.At(flake.Numbers, FlakeWalk.Row + child),
                    tables.At(flake.Numbers, 2 * FlakeWalk.Row + child)));
                Vec3 place = parent.Center + axis * spacing;
                if ((touches >> lane & 1) != 0)
                    walk.TestBall(place, radius);
                if (hasGrandchildren)
                    walk.Push(firstPushed, new FlakeBall(place, axis, radius, TLane.At(ref entry, lane)));
            }
        }
    }

    [MethodImpl(Inline.Always)]
    private static Vec3Lanes<TLane> Axes(TTables tables, Table<float> axes, int first) =>
        new(tables.Load(axes, first), tables.Load(axes, FlakeWalk.Row + first), tables.Load(axes, 2 * FlakeWalk.Row + first));

    [MethodImpl(Inline.Always)]
    private static int LowestBit(int bits) => Sampling.SampleCount.Log2(bits & -bits);
}
