using Sunlit.Kernels.Memory;

namespace Sunlit.Rendering.Acceleration;

/// <summary>Builds a tree of <see cref="SkipNode"/>s by halving the longest side of the items' centres.</summary>
internal static class SkipTree
{
    /// <summary>Reorders <paramref name="items"/> so that each node holds a run of them.</summary>
    public static SkipNode[] Build<T>(T[] items, int leafSize, Func<T, Bounds> boundsOf)
    {
        var boxes = new WideBox[items.Length];
        for (int index = 0; index < items.Length; index++)
            boxes[index] = WideBox.Of(boundsOf(items[index]), index);
        List<SkipNode> nodes = [];
        if (items.Length > 0)
            Add(BoxRange.Measure(boxes, 0, boxes.Length), boxes, leafSize, nodes);
        T[] unsorted = [.. items];
        for (int index = 0; index < items.Length; index++)
            items[index] = unsorted[boxes[index].Primitive];
        return [.. nodes];
    }

    private static void Add(in BoxRange range, WideBox[] boxes, int leafSize, List<SkipNode> nodes)
    {
        int index = nodes.Count;
        nodes.Add(default);
        if (range.Count > leafSize)
        {
            range.Halve(boxes, out BoxRange low, out BoxRange high);
            Add(low, boxes, leafSize, nodes);
            Add(high, boxes, leafSize, nodes);
        }
        nodes[index] = new SkipNode(range.Box.ToBounds(), nodes.Count, range.First, range.Count);
    }
}
