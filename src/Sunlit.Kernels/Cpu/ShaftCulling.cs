using System.Runtime.Intrinsics;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Finds what could shade a packet of receivers from a light (after Haines and Wallace 1991). Most points are outside every shadow, and
/// for about the cost of two samples this spares all the others their tracing. It never changes an answer.
/// </summary>
internal static unsafe class ShaftCulling
{
    private const int FewestDoublings = 3;

    [MethodImpl(Inline.Always)]
    public static bool Pays(CpuDevice device, in LightData light, int doublings) =>
        doublings >= FewestDoublings && !device.ListsLights
        && light.Kind is LightKind.Sphere or LightKind.Triangle or LightKind.Parallelogram or LightKind.CornellLamp;

    [MethodImpl(Inline.Never)]
    public static Obstacles Find(CpuDevice device, ref Receivers<VectorLanes> receivers, in LightData light, int doublings)
    {
        var shaft = new Shaft(ref receivers, light);
        int patience = 2 << doublings;
        ref readonly GeometryData scene = ref device.Geometry;
        int balls = shaft.Meets(new ReadOnlySpan<WorldBall>(device.Address(scene.Balls), scene.Balls.Length));
        var found = (Obstacles)(balls * (int)Obstacles.FirstBall);
        for (int index = 0; index < scene.Planes.Length; index++)
            found |= shaft.Misses(device.At(scene.Planes, index)) ? Obstacles.None : Obstacles.Planes;
        SweptBox box = shaft.Box;
        if (!MissesTree(device, scene.WorldTriangles, shaft, box, patience))
            found |= Obstacles.WorldTriangles;
        return MissesTree(device, scene.Objects, shaft, box, patience) ? found : found | Obstacles.Objects;
    }

    /// <param name="patience">The most nodes and leaves to visit before giving up.</param>
    [MethodImpl(Inline.Never)]
    private static bool MissesTree(CpuDevice device, in ShapeData tree, in Shaft shaft, in SweptBox box, int patience)
    {
        if (tree.Nodes.Length == 0)
            return true;
        int* bottom = device.Stacks(0)->StrayNodes, top = bottom + 1;
        for (*top = 0; top > bottom; patience--)
        {
            int link = *top--;
            if (patience == 0 || (link < 0 && !MissesLeaf(device, tree, link, shaft)))
                return false;
            if (link < 0)
                continue;
            float* node = device.Address(tree.Nodes) + (nint)link * BvhLayout.Words;
            top = LateRay.Push(top, device.SetBits, Vector256.Load((int*)node + BvhLayout.Links), box.Overlaps(node));
        }
        return true;
    }

    [MethodImpl(Inline.Always)]
    private static bool MissesLeaf(CpuDevice device, in ShapeData tree, int link, in Shaft shaft)
    {
        for (int slot = BvhLayout.LeafFirst(link), end = slot + BvhLayout.LeafCount(link); slot < end; slot++)
        {
            if (tree.Prepared.Length == 0 || !shaft.Misses(device.At(tree.Prepared, slot)))
                return false;
        }
        return true;
    }
}
