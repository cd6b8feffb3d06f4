using System.Runtime.CompilerServices;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Gpu.Kernel;

/// <summary>A thread that can walk trees. It is its own ray's <see cref="IHitFilter"/>.</summary>
internal unsafe interface IWalker : ITracer<SingleLane>
{
    byte* Address<T>(Table<T> table) where T : unmanaged;

    /// <summary>Room for <see cref="Visits.StackSize"/> visits.</summary>
    byte* VisitStack(int level);
}

/// <summary>
/// The stacks of the walks over instances and over primitives. A visit is a node's number, above a bit for each of its children that
/// the ray may still have to enter.
/// </summary>
internal unsafe struct Visits
{
    public const int StackSize = BvhLayout.MaximumDepth + 1;
    public const int MostNodes = 1 << 23;

    public fixed int Entries[2 * StackSize];
}

/// <summary>
/// Walks the wide BVH with one ray, nearest child first. The stack holds one entry for a node, not one for each child, which keeps
/// it to a few hundred bytes a thread. Children that were put off are tested again, against whatever has been hit in the meantime.
/// </summary>
internal static unsafe class TreeWalk<TLeaves> where TLeaves : struct, ILeafTest
{
    private const int AllChildren = 255;

    // Covers the rounding error of a slab test, as BvhLayout.SlackSteps does.
    private const float Slack = 1f + BvhLayout.SlackSteps * 1.2e-7f;

    [MethodImpl(Inline.Never)]
    public static void Traverse<TThread>(TThread thread, in ShapeData shape, ref RayLanes<SingleLane> ray, ref HitLanes<SingleLane> hit)
        where TThread : struct, IWalker
    {
        ray.Speed = MathF.Abs(ray.Direction.X.Value) + MathF.Abs(ray.Direction.Y.Value) + MathF.Abs(ray.Direction.Z.Value);
        byte* stack = thread.VisitStack(TLeaves.Level);
        Addresses.At<int>(stack, 0) = AllChildren;
        int depth = 1;
        while (depth > 0 && hit.Limit.Value > 0f)
        {
            // These are worked out afresh each time, so that they hold no registers while a leaf is tested.
            Vec3 origin = new(ray.Origin.X.Value, ray.Origin.Y.Value, ray.Origin.Z.Value);
            Vec3 scale = new(Reciprocal(ray.Direction.X.Value), Reciprocal(ray.Direction.Y.Value), Reciprocal(ray.Direction.Z.Value));
            byte* nodes = thread.Address(shape.Nodes);
            depth--;
            int visit = Addresses.At<int>(stack, depth), number = visit >> 8, children = visit & AllChildren, link = 0;

            // Descending in a loop of its own lets the threads of a warp reach their leaves, and test them, together.
            while (link >= 0)
            {
                byte* node = Addresses.Offset(nodes, (long)number * PackedNode.Size);
                int nearest = Nearest(node, origin, scale, hit.Limit.Value, ref children);
                if (nearest < 0)
                    break;
                if (children != 0)
                    Addresses.At<int>(stack, depth++) = number << 8 | children;
                number = link = Addresses.At<int>(node, PackedNode.FirstLink + nearest);
                children = AllChildren;
            }

            if (link < 0)
                TLeaves.Intersect(thread, shape, link, ref ray, ref hit);
        }
    }

    /// <summary>Gives the first of the children that the ray enters, or −1, and leaves the others that it enters.</summary>
    [MethodImpl(Inline.Always)]
    private static int Nearest(byte* node, Vec3 origin, Vec3 scale, float limit, ref int children)
    {
        var grid = Quad.ReadAligned(node);
        var x = new Slabs(grid.A, grid.D, Quad.ReadAligned(Addresses.Offset(node, 16)), origin.X, scale.X);
        var y = new Slabs(grid.B, grid.D >> 8, Quad.ReadAligned(Addresses.Offset(node, 32)), origin.Y, scale.Y);
        var z = new Slabs(grid.C, grid.D >> 16, Quad.ReadAligned(Addresses.Offset(node, 48)), origin.Z, scale.Z);
        int nearest = -1, entered = 0, wanted = children & grid.D >> 24;
        float first = float.MaxValue;
        for (int child = 0; wanted >> child != 0; child++)
        {
            float entry = MathF.Max(MathF.Max(x.Entry(child), y.Entry(child)), MathF.Max(z.Entry(child), 0f));
            float exit = MathF.Min(MathF.Min(x.Exit(child), y.Exit(child)), MathF.Min(z.Exit(child), limit));
            if ((wanted >> child & 1) == 0 || entry > exit * Slack)
                continue;
            entered |= 1 << child;
            if (entry < first)
            {
                first = entry;
                nearest = child;
            }
        }

        children = nearest < 0 ? 0 : entered & ~(1 << nearest);
        return nearest;
    }

    [MethodImpl(Inline.Always)]
    private static float Reciprocal(float step) => (step < 0f ? -1f : 1f) / Scalar.Max(MathF.Abs(step), BvhLayout.SmallestStep);

    /// <summary>Where a ray crosses the children's sides on one axis.</summary>
    private readonly struct Slabs
    {
        private readonly int _nearFirst, _nearLast, _farFirst, _farLast;
        private readonly float _perStep, _start;

        public Slabs(int corner, int exponent, Quad sides, float origin, float scale)
        {
            bool isBackwards = scale < 0f;
            _nearFirst = isBackwards ? sides.C : sides.A;
            _nearLast = isBackwards ? sides.D : sides.B;
            _farFirst = isBackwards ? sides.A : sides.C;
            _farLast = isBackwards ? sides.B : sides.D;
            _perStep = BitConverter.Int32BitsToSingle((exponent & 255) << 23) * scale;
            _start = (BitConverter.Int32BitsToSingle(corner) - origin) * scale;
        }

        public float Entry(int child) => ((child < 4 ? _nearFirst : _nearLast) >> (8 * child & 31) & 255) * _perStep + _start;

        public float Exit(int child) => ((child < 4 ? _farFirst : _farLast) >> (8 * child & 31) & 255) * _perStep + _start;
    }
}
