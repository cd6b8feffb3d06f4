using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>
/// Takes a packet through a <see cref="Sphereflake"/>. Rays part company among the small balls, so a lane holds a pair: any of the rays,
/// and a ball that it comes near. The pairs wait on a stack.
/// </summary>
internal unsafe struct FlakeTraversal
{
    // With more pairs than this waiting, they are taken one at a time, which bounds the stack.
    private const int Crowded = 256;
    private const int Capacity = Crowded + FlakeWalk.Children * (16 + FlakeWalk.MaximumLevel);
    private const int ChildRoom = (FlakeWalk.Children + 1) * 16;
    private const int PairFields = 9;

    private BoundedLine<VectorLanes> _line;
    private Vec3Lanes<VectorLanes> _outward;
    private Pairs _parents;
    private FrameLanes<VectorLanes> _frame;
    private LaneList _stack;
    private Vector256<int>* _setBits;
    private float* _axes;
    private float _smallest;
    private bool _anyWillDo;

    // For each child that a ray comes near: its parent's lane, and then its axis in the parent's frame.
    private fixed int _children[4 * ChildRoom];

    [MethodImpl(Inline.Never)]
    public static void Intersect(
        in ShapeData flake, float* axes, Vector256<int>* setBits, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        Unsafe.SkipInit(out FlakeTraversal walk);
        if (!walk._line.Clip(2f * flake.Radius, ref rays, ref hits))
            return;
        float* room = stackalloc float[PairFields * (Capacity + 48)];
        walk._stack = new LaneList(room, PairFields, Capacity, setBits);
        walk._setBits = setBits;
        walk._axes = axes;
        (walk._smallest, walk._anyWillDo, walk._outward) = (flake.Thickness, hits.AnyWillDo, default);
        VectorLanes reach = walk._line.High;
        var roots = new Pairs { Ray = Integers.Indices, Axis = flake.Axis, Radius = flake.Radius };
        Visit(&walk, (uint)VectorLanes.Bits(walk._line.Low < reach), &roots);
        while (walk._stack.Count > 0)
            Expand(&walk);
        walk.Record(walk._line.High < reach, ref hits);
    }

    [MethodImpl(Inline.Always)]
    private static VectorLanes Pick(in VectorLanes values, Integers lanes) =>
        new(Register.AsFloats(Register.Permute(Register.AsIntegers(values.Value), lanes)));

    [MethodImpl(Inline.Always)]
    private static Vec3Lanes<VectorLanes> Pick(in Vec3Lanes<VectorLanes> values, Integers lanes) =>
        new(Pick(values.X, lanes), Pick(values.Y, lanes), Pick(values.Z, lanes));

    [MethodImpl(Inline.Always)]
    private static void Expand(FlakeTraversal* walk)
    {
        int end = walk->_stack.Count, first = end > Crowded ? end - 1 : Math.Max(0, end - VectorLanes.Width);
        uint lanes = walk->_stack.Read(first, end, &walk->_parents);
        walk->_stack.Count = first;
        lanes &= (uint)VectorLanes.Bits(walk->_parents.Entry < Pick(walk->_line.High, walk->_parents.Ray));
        if (lanes == 0)
            return;
        FrameLanes<VectorLanes>.AsSunflow(walk->_parents.Axis, out walk->_frame);
        LocalRays local;
        Localize(walk, &local);
        int count = ListChildren(walk, lanes, &local);
        for (int child = 0; child < count; child += VectorLanes.Width)
        {
            Pairs children;
            Place(walk, walk->_children + child, &children);
            Visit(walk, (1u << Math.Min(count - child, VectorLanes.Width)) - 1, &children);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Localize(FlakeTraversal* walk, LocalRays* local)
    {
        Integers ray = walk->_parents.Ray;
        Vec3Lanes<VectorLanes> direction = Pick(walk->_line.Unit, ray), offset = Pick(walk->_line.Nearest, ray) - walk->_parents.Center;
        VectorLanes middle = -offset.Dot(direction), scale = 0.75f / walk->_parents.Radius;
        local->Nearest = walk->_frame.ToLocal(offset.Plus(direction, middle) * scale);
        local->Direction = walk->_frame.ToLocal(direction);
        local->Bound = 0.501f - walk->_smallest * scale;
        local->Low = (Pick(walk->_line.Low, ray) - middle) * scale - local->Bound;
        local->High = (Pick(walk->_line.High, ray) - middle) * scale + local->Bound;
    }

    /// <summary>Lists the children whose bounds a ray may cross, and gives their number.</summary>
    [MethodImpl(Inline.Never)]
    private static int ListChildren(FlakeTraversal* walk, uint lanes, LocalRays* local)
    {
        Vec3Lanes<VectorLanes> nearest = local->Nearest * 2f, direction = local->Direction;
        VectorLanes least = 1f + local->Nearest.Dot(local->Nearest) - local->Bound * local->Bound, low = local->Low, high = local->High;
        int* end = walk->_children;
        for (float* axis = walk->_axes, last = axis + 3 * FlakeWalk.Children; axis < last; axis += 3)
        {
            var child = new Vec3Lanes<VectorLanes>(axis[0], axis[1], axis[2]);
            VectorLanes ahead = child.Dot(direction);
            uint near = lanes & (uint)VectorLanes.Bits(
                (VectorLanes.MultiplyAdd(ahead, ahead, child.Dot(nearest)) > least) & (ahead > low) & (ahead < high));
            Simd.Store(Register.SetBits(near, walk->_setBits), end);
            Simd.Store(child.X.Value, (float*)end + ChildRoom);
            Simd.Store(child.Y.Value, (float*)end + 2 * ChildRoom);
            Simd.Store(child.Z.Value, (float*)end + 3 * ChildRoom);
            end += (uint)BitOperations.PopCount(near);
        }
        return (int)(end - walk->_children);
    }

    [MethodImpl(Inline.Never)]
    private static void Place(FlakeTraversal* walk, int* listed, Pairs* children)
    {
        Integers parent = Simd.Load(listed);
        VectorLanes u = new(Simd.Load((float*)listed + ChildRoom)), v = new(Simd.Load((float*)listed + 2 * ChildRoom));
        VectorLanes w = new(Simd.Load((float*)listed + 3 * ChildRoom)), radius = Pick(walk->_parents.Radius, parent) * (1f / 3f);
        Vec3Lanes<VectorLanes> axis =
            (Pick(walk->_frame.U, parent) * u).Plus(Pick(walk->_frame.V, parent), v).Plus(Pick(walk->_frame.W, parent), w);
        children->Ray = Register.Permute(walk->_parents.Ray, parent);
        children->Center = Pick(walk->_parents.Center, parent).Plus(axis, 4f * radius);
        children->Axis = axis;
        children->Radius = radius;
    }

    /// <summary>Tests the balls themselves, and stacks those that have children near the ray.</summary>
    [MethodImpl(Inline.Never)]
    private static void Visit(FlakeTraversal* walk, uint lanes, Pairs* pairs)
    {
        Integers ray = pairs->Ray;
        Vec3Lanes<VectorLanes> direction = Pick(walk->_line.Unit, ray), offset = Pick(walk->_line.Nearest, ray) - pairs->Center;
        VectorLanes middle = -offset.Dot(direction), low = Pick(walk->_line.Low, ray), high = Pick(walk->_line.High, ray);
        offset = offset.Plus(direction, middle);
        VectorLanes aside = offset.Dot(offset), radius = pairs->Radius, bound = 2f * radius - walk->_smallest;
        VectorLanes half = VectorLanes.Sqrt(radius * radius - aside), outer = VectorLanes.Sqrt(bound * bound - aside);

        // A root that does not exist is NaN, and passes no test.
        VectorLanes step = VectorLanes.Select(middle - half > low, -half, half), distance = middle + step;
        uint met = lanes & (uint)VectorLanes.Bits((distance > low) & (distance < high));
        pairs->Entry = middle - outer;
        lanes &= (uint)VectorLanes.Bits((radius > 2f * walk->_smallest) & (pairs->Entry < high) & (middle + outer > low));
        if (met != 0)
            walk->Meet(met, (int*)&pairs->Ray, distance, offset.Plus(direction, step));
        walk->_stack.Add(lanes, pairs);
    }

    [MethodImpl(Inline.Never)]
    private void Meet(uint lanes, int* rays, VectorLanes distances, Vec3Lanes<VectorLanes> outward)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes), ray = rays[lane];
            ref float high = ref VectorLanes.At(ref _line.High, ray);
            if (VectorLanes.At(ref distances, lane) >= high)
                continue;
            high = _anyWillDo ? float.MinValue : VectorLanes.At(ref distances, lane);
            _outward.Set(ray, outward.Get(lane));
        }
    }

    [MethodImpl(Inline.Never)]
    private readonly void Record(in VectorLanes met, ref HitLanes<VectorLanes> hits)
    {
        FlakeWalk.PackNormal(_outward, out VectorLanes u, out VectorLanes v);
        hits.Record(met, _line.Distance(_line.High), u, v, hits.Current, 0);
    }

    private struct Pairs
    {
        public Integers Ray;
        public Vec3Lanes<VectorLanes> Center;
        public Vec3Lanes<VectorLanes> Axis;
        public VectorLanes Radius;

        /// <summary>Where the ray enters the bounds of the ball's children.</summary>
        public VectorLanes Entry;
    }

    /// <summary>Each pair's ray in its ball's frame, where the children's centres lie one unit away.</summary>
    private struct LocalRays
    {
        public Vec3Lanes<VectorLanes> Nearest;
        public Vec3Lanes<VectorLanes> Direction;
        public VectorLanes Bound;
        public VectorLanes Low;
        public VectorLanes High;
    }
}
