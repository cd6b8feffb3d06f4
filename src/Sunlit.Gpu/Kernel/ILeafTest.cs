using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Gpu.Kernel;

/// <summary>What a walk does at a leaf. As a struct argument it makes two separate walks, since a kernel cannot recurse.</summary>
internal interface ILeafTest
{
    /// <summary>Which of the thread's stacks the walk uses.</summary>
    static abstract int Level { get; }

    static abstract void Intersect<TThread>(
        TThread thread, in ShapeData shape, int link, ref RayLanes<SingleLane> ray, ref HitLanes<SingleLane> hit)
        where TThread : struct, IWalker;
}

internal readonly struct InstanceLeaves : ILeafTest
{
    public static int Level => 0;

    public static void Intersect<TThread>(
        TThread thread, in ShapeData shape, int link, ref RayLanes<SingleLane> ray, ref HitLanes<SingleLane> hit)
        where TThread : struct, IWalker =>
        InstanceTest<TThread, SingleLane>.IntersectLeaf(thread, link, ref ray, ref hit);
}

internal readonly struct PrimitiveLeaves : ILeafTest
{
    public static int Level => 1;

    public static void Intersect<TThread>(
        TThread thread, in ShapeData shape, int link, ref RayLanes<SingleLane> ray, ref HitLanes<SingleLane> hit)
        where TThread : struct, IWalker =>
        PrimitiveTest<TThread, SingleLane>.IntersectLeaf(thread, shape, link, ref ray, ref hit);
}
