using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>What a traversal does at a leaf. As a struct argument it is compiled into the walk, with no indirect call.</summary>
internal interface ILeafTest
{
    /// <summary>Which of the thread's stacks the walk uses, since a walk over instances is under way during one over primitives.</summary>
    static abstract int Level { get; }

    /// <summary>
    /// This many shadow rays or fewer leave their packet. They hold on longer where each leaf tests the whole packet anyway.
    /// </summary>
    static abstract int FewShadowRays { get; }

    static abstract void Intersect(
        CpuDevice device, in ShapeData shape, int link, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits);
}

internal readonly struct InstanceLeaves : ILeafTest
{
    public static int Level => 0;
    public static int FewShadowRays => 1;

    [MethodImpl(Inline.Always)]
    public static void Intersect(
        CpuDevice device, in ShapeData shape, int link, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits) =>
        InstanceTest<CpuDevice, VectorLanes>.IntersectLeaf(device, link, ref rays, ref hits);
}

internal readonly struct PrimitiveLeaves : ILeafTest
{
    public static int Level => 1;
    public static int FewShadowRays => VectorLanes.Width / 2;

    [MethodImpl(Inline.Always)]
    public static void Intersect(
        CpuDevice device, in ShapeData shape, int link, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits) =>
        PrimitiveTest<CpuDevice, VectorLanes>.IntersectLeaf(device, shape, link, ref rays, ref hits);
}
