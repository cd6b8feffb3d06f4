using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Shapes;
using Sunlit.Rendering.Acceleration;
using Sunlit.Rendering.Threading;
using TriangleMesh = Sunlit.Scenes.Shapes.TriangleMesh;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>A tree with what its leaves hold. It belongs to no one scene, so it can be kept from frame to frame.</summary>
internal sealed record ShapeTree(Bvh Nodes, int[]? Order, Triangle[]? Prepared, int[]? Large = null)
{
    public const int LeafSize = TriangleQuartet.Size;

    /// <summary>See <see cref="ShapeData.Turn"/>.</summary>
    public Transform[]? Turn { get; init; }

    public static ShapeTree Over(IBoxSource source, int leafSize, Workers workers, bool packs = false) =>
        new(BvhBuilder.Build(source, leafSize, workers, out int[] order, packs: packs), order, null);

    public static ShapeTree OverMesh(TriangleMesh mesh, int mostCuts, Workers workers)
    {
        bool isTurned = TreeTurn.TryFind(mesh, Transform.Identity, out Transform turn);
        return OverTriangles(WorldMeshes.InObjectSpace(mesh, turn), mostCuts, workers) with { Turn = isTurned ? [turn] : null };
    }

    /// <param name="mostCuts">See <see cref="TrianglePieces"/>.</param>
    public static ShapeTree OverTriangles(WorldMeshes meshes, int mostCuts, Workers workers)
    {
        var pieces = TrianglePieces.Of(meshes, mostCuts);
        Bvh nodes = BvhBuilder.Build((IBoxSource?)pieces ?? meshes, LeafSize, workers, out int[] order, partsLarge: meshes.IsInWorldSpace);
        int[] large = new int[nodes.LargeCount];
        for (int slot = 0; slot < large.Length; slot++)
        {
            int rank = 0;
            for (int other = 0; other < large.Length; other++)
                rank += order[other] < order[slot] ? 1 : 0;
            large[rank] = slot;
        }
        for (int slot = 0; pieces is not null && slot < order.Length; slot++)
            order[slot] = pieces.TriangleOf(order[slot]);
        Triangle[] prepared = GC.AllocateUninitializedArray<Triangle>(order.Length + TriangleQuartet.Size - 1);
        prepared.AsSpan(order.Length).Clear();
        workers.ForPieces(order.Length, 16384, (first, end) => meshes.Prepare(order.AsSpan(first..end), prepared.AsSpan(first..end)));
        return new ShapeTree(nodes, null, prepared, large);
    }

    public void AddTo(TableStore tables, ref ShapeData shape)
    {
        shape.Nodes = Nodes.AddTo(tables);
        shape.Depth = Nodes.Depth;
        shape.Large = tables.Add(Large);
        shape.Order = tables.Add(Order);
        shape.Prepared = tables.Add(Prepared);
        shape.Turn = tables.Add(Turn);
    }
}
