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

    /// <summary>Room for <see cref="Visit.StackSize"/> visits.</summary>
    byte* Visits(int level);
}

/// <summary>A node, and a bit for each of its children that the ray may still have to enter.</summary>
internal readonly record struct Visit(int Node, int Children)
{
    public const int StackSize = BvhLayout.MaximumDepth + 1;
}

/// <summary>
/// Walks the wide BVH with one ray, nearest child first. The stack holds one entry for a node, not one for each child, which keeps
/// it to a few hundred bytes a thread. Children that were put off are tested again, against whatever has been hit in the meantime.
/// </summary>
internal static unsafe class TreeWalk<TLeaves> where TLeaves : struct, ILeafTest
{
    private const int NodeBytes = BvhLayout.Words * sizeof(float);

    // Covers the rounding error of a slab test, as BvhLayout.SlackSteps does.
    private const float Slack = 1f + BvhLayout.SlackSteps * 1.2e-7f;

    [MethodImpl(Inline.Never)]
    public static void Traverse<TThread>(TThread thread, in ShapeData shape, ref RayLanes<SingleLane> ray, ref HitLanes<SingleLane> hit)
        where TThread : struct, IWalker
    {
        Vec3 origin = ray.Origin.Get(0), direction = ray.Direction.Get(0);
        Vec3 scale = new(Reciprocal(direction.X), Reciprocal(direction.Y), Reciprocal(direction.Z));
        ray.Speed = MathF.Abs(direction.X) + MathF.Abs(direction.Y) + MathF.Abs(direction.Z);
        byte* nodes = thread.Address(shape.Nodes);
        byte* stack = thread.Visits(TLeaves.Level);
        Addresses.At<Visit>(stack, 0) = new Visit(0, AllChildren(nodes));
        int depth = 1;
        while (depth > 0 && hit.Limit.Value > 0f)
        {
            depth--;
            Visit visit = Addresses.At<Visit>(stack, depth);
            int number = visit.Node, children = visit.Children, link = 0;

            // Descending in a loop of its own lets the threads of a warp reach their leaves, and test them, together.
            while (children != 0)
            {
                byte* node = Node(nodes, number);
                int nearest = Nearest(node, origin, scale, hit.Limit.Value, ref children);
                if (nearest < 0)
                    break;
                if (children != 0)
                    Addresses.At<Visit>(stack, depth++) = new Visit(number, children);
                link = Addresses.At<int>(node, BvhLayout.Links + nearest);
                if (link < 0)
                    break;
                number = link;
                children = AllChildren(Node(nodes, number));
            }

            if (link < 0)
                TLeaves.Intersect(thread, shape, link, ref ray, ref hit);
        }
    }

    /// <summary>Gives the first of the children that the ray enters, or −1, and leaves the others that it enters.</summary>
    [MethodImpl(Inline.Always)]
    private static int Nearest(byte* node, Vec3 origin, Vec3 scale, float limit, ref int children)
    {
        int nearest = -1, entered = 0;
        float first = float.MaxValue;
        for (int child = 0; children >> child != 0; child++)
        {
            if ((children >> child & 1) == 0)
                continue;
            byte* box = Addresses.Offset(node, child * sizeof(float));
            float x = (Read(box, BvhLayout.CenterX) - origin.X) * scale.X, halfX = Read(box, BvhLayout.HalfX) * MathF.Abs(scale.X);
            float y = (Read(box, BvhLayout.CenterY) - origin.Y) * scale.Y, halfY = Read(box, BvhLayout.HalfY) * MathF.Abs(scale.Y);
            float z = (Read(box, BvhLayout.CenterZ) - origin.Z) * scale.Z, halfZ = Read(box, BvhLayout.HalfZ) * MathF.Abs(scale.Z);
            float entry = MathF.Max(MathF.Max(x - halfX, y - halfY), MathF.Max(z - halfZ, 0f));
            float exit = MathF.Min(MathF.Min(x + halfX, y + halfY), MathF.Min(z + halfZ, limit));
            if (entry > exit * Slack)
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
    private static byte* Node(byte* nodes, int number) => Addresses.Offset(nodes, (long)number * NodeBytes);

    [MethodImpl(Inline.Always)]
    private static float Read(byte* box, int field) => Addresses.At<float>(box, field);

    [MethodImpl(Inline.Always)]
    private static int AllChildren(byte* node) => (1 << BvhLayout.ChildCount(Addresses.At<int>(node, BvhLayout.Orders))) - 1;

    [MethodImpl(Inline.Always)]
    private static float Reciprocal(float step) => (step < 0f ? -1f : 1f) / Scalar.Max(MathF.Abs(step), BvhLayout.SmallestStep);
}
