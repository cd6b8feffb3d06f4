using Sunlit.Kernels.Memory;
using Sunlit.Rendering.Threading;

namespace Sunlit.Rendering.Acceleration;

/// <summary>Builds a tree of <see cref="SkipNode"/>s by halving the longest side of the items' centres.</summary>
internal static class SkipTree
{
    private const int FewestToShare = 8192;

    /// <summary>Reorders <paramref name="items"/> so that each node holds a run of them.</summary>
    public static SkipNode[] Build<T>(T[] items, int leafSize, Func<T, Bounds> boundsOf, Workers? workers = null)
    {
        var boxes = new WideBox[items.Length];
        for (int index = 0; index < items.Length; index++)
            boxes[index] = WideBox.Of(boundsOf(items[index]), index);
        List<SkipNode> nodes = [];
        if (items.Length > 0)
            Add(BoxRange.Measure(boxes, 0, boxes.Length), boxes, leafSize, nodes, workers ?? Workers.Of(1));
        var unsorted = (T[])items.Clone();
        for (int index = 0; index < items.Length; index++)
            items[index] = unsorted[boxes[index].Primitive];
        return [.. nodes];
    }

    private static void Add(in BoxRange range, WideBox[] boxes, int leafSize, List<SkipNode> nodes, Workers workers)
    {
        int index = nodes.Count;
        nodes.Add(default);
        if (range.Count > leafSize)
        {
            range.Halve(boxes, out BoxRange low, out BoxRange high);
            if (workers.Count > 1 && range.Count > FewestToShare)
            {
                AddSideBySide(low, high, boxes, leafSize, nodes, workers);
            }
            else
            {
                Add(low, boxes, leafSize, nodes, workers);
                Add(high, boxes, leafSize, nodes, workers);
            }
        }
        nodes[index] = new SkipNode(range.Box.ToBounds(), nodes.Count, range.First, range.Count);
    }

    private static void AddSideBySide(BoxRange low, BoxRange high, WideBox[] boxes, int leafSize, List<SkipNode> nodes, Workers workers)
    {
        List<SkipNode> later = [];
        Workers half = workers with { Count = (workers.Count + 1) / 2 };
        workers.For(2, side => Add(side == 0 ? low : high, boxes, leafSize, side == 0 ? nodes : later, half));
        int first = nodes.Count;
        foreach (SkipNode node in later)
            nodes.Add(node with { Skip = first + node.Skip });
    }
}
