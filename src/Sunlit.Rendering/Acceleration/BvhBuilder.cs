using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Rays;
using Sunlit.Rendering.Threading;

namespace Sunlit.Rendering.Acceleration;

/// <summary>The primitives that a tree is built over.</summary>
internal interface IBoxSource
{
    int Count { get; }

    /// <summary>Writes the boxes of the primitives from <paramref name="first"/> on. An empty box leaves its primitive out.</summary>
    void Fill(int first, Span<WideBox> boxes);
}

/// <summary>
/// Builds a wide tree from the top down: each node splits its largest child until it has eight. Subtrees are built in parallel.
/// That changes only how the nodes are numbered, so rays meet the same boxes in the same order for any number of threads.
/// </summary>
internal sealed class BvhBuilder : IDisposable
{
    // The C allocator is sure to give a block back to the system only from 32 MB up. Smaller ones would double a big tree's memory.
    private const int SmallBlockNodes = 1024;
    private const int LargeBlockNodes = (32 << 20) / (BvhLayout.Words * sizeof(float));

    private const int PieceSize = 8192;

    // Words that are worth a thread to copy, mostly for the sake of their fresh pages.
    private const int CopiedPiece = 1 << 18;

    // Even splits from here on end within the depth that traversal has room for.
    private const int LastFreeDepth = BvhLayout.MaximumDepth - 11;

    // Rays may start this share of a box's distance from the origin outside it, by rounding.
    private const float Padding = 5e-7f;

    // A primitive whose box has this share of the whole's area is cheaper to test against every packet than to find in the tree.
    private const float LargeShare = 0.05f;
    private const int MostLarge = 16;

    private readonly NativeArray<WideBox> _boxes;
    private readonly NativeArray<float>?[] _blocks;
    private readonly int _blockNodes;
    private readonly int _leafSize;
    private readonly bool _packs;
    private int _nodeCount;
    private int _depth;
    private int _largeCount;

    private BvhBuilder(int count, int leafSize, bool packs)
    {
        _boxes = new NativeArray<WideBox>(count);
        _blockNodes = count < LargeBlockNodes ? SmallBlockNodes : LargeBlockNodes;
        _blocks = new NativeArray<float>?[count / _blockNodes + 2];
        _leafSize = leafSize;
        _packs = packs;
    }

    /// <param name="leafSize">The most primitives in a leaf.</param>
    /// <param name="order">The primitives of the leaves, in the order that the leaves count them.</param>
    /// <param name="partsLarge">Whether to keep a few large primitives apart from the rest; see <see cref="Bvh.LargeCount"/>.</param>
    /// <param name="packs">Whether to fill the lowest nodes, which can halve the tree but makes its leaves larger.</param>
    public static Bvh Build(IBoxSource source, int leafSize, Workers workers, out int[] order, bool partsLarge = false, bool packs = false)
    {
        using var builder = new BvhBuilder(source.Count, leafSize, packs);
        workers.ForPieces(source.Count, PieceSize, (first, end) => source.Fill(first, builder._boxes.Span[first..end]));
        BoxRange whole = builder.DropEmptyBoxes();
        int count = whole.Count;
        builder._largeCount = partsLarge ? builder.PutLargeFirst(whole) : 0;
        if (count > 0)
            builder.BuildAll(whole, workers);
        int[] primitives = order = GC.AllocateUninitializedArray<int>(count);
        workers.ForPieces(count, CopiedPiece, (first, end) =>
        {
            Span<WideBox> sorted = builder._boxes.Span;
            for (int index = first; index < end; index++)
                primitives[index] = sorted[index].Primitive;
        });
        builder._boxes.Dispose();
        return builder.Collect(count > 0 ? whole.Box.ToBounds() : Bounds.Empty, workers);
    }

    public void Dispose()
    {
        _boxes.Dispose();
        foreach (NativeArray<float>? block in _blocks)
            block?.Dispose();
    }

    private BoxRange DropEmptyBoxes()
    {
        Span<WideBox> all = _boxes.Span;
        Vector128<float> largest = Vector128.Create(1e18f, 1e18f, 1e18f, float.MaxValue);
        WideBox whole = WideBox.Empty, middles = WideBox.Empty;
        int kept = 0;
        foreach (WideBox box in all)
        {
            if (!Vector128.LessThanAll(Vector128.Abs(box.Min), largest) || !Vector128.LessThanAll(Vector128.Abs(box.Max), largest))
                continue;
            all[kept++] = box;
            whole.Include(box.Min, box.Max);
            middles.Include(box.Middle, box.Middle);
        }
        return new BoxRange { Box = whole, Middles = middles, Count = kept };
    }

    /// <summary>It leaves either nothing or more than a leaf's worth.</summary>
    private int PutLargeFirst(in BoxRange whole)
    {
        Span<WideBox> all = _boxes.Span[..whole.Count];
        int count = all.Length, unlisted = -1;
        for (float least = LargeShare * whole.Box.Area; count > MostLarge; least *= 2f)
        {
            int candidates = count;
            count = 0;
            for (int index = 0; index < candidates; index++)
            {
                if (all[index].Area > least && least > 0f)
                    (all[count], all[index], count) = (all[index], all[count], count + 1);
            }
            unlisted = unlisted < 0 ? 0 : unlisted + candidates - count;
        }

        // Where many more are nearly as large, the boxes are spoilt anyway.
        return unlisted > MostLarge ? 0 : all.Length - count <= _leafSize ? all.Length : count;
    }

    /// <summary>Builds the top of the tree a level at a time, until there are enough subtrees to share out evenly.</summary>
    private void BuildAll(BoxRange whole, Workers workers)
    {
        int small = Math.Max(2048, whole.Count / (4 * workers.Count));
        for (List<Subtree> level = [new Subtree(whole, NewNode(), 0)]; level.Count > 0;)
        {
            List<Subtree> current = level, next = [];
            workers.For(current.Count, index => BuildNode(current[index], current[index].Range.Count > small ? next : null));
            level = next;
        }
    }

    /// <param name="deferred">Where to leave the children for later, or null to build them now.</param>
    [SkipLocalsInit]
    private void BuildNode(in Subtree subtree, List<Subtree>? deferred)
    {
        Span<BoxRange> children = stackalloc BoxRange[BvhLayout.Width];
        var orders = default(ChildOrders);
        children = children[..Divide(subtree, children, ref orders)];
        for (int depth = _depth; depth <= subtree.Depth; depth = _depth)
            Interlocked.CompareExchange(ref _depth, subtree.Depth + 1, depth);
        Span<float> node = _blocks[subtree.Node / _blockNodes]!.Span.Slice(subtree.Node % _blockNodes * BvhLayout.Words, BvhLayout.Words);
        Span<int> integers = MemoryMarshal.Cast<float, int>(node);
        node.Clear();
        node[BvhLayout.HalfX..BvhLayout.Links].Fill(BvhLayout.EmptyHalf);
        orders.Write(children.Length, integers[BvhLayout.Orders..]);
        for (int slot = 0; slot < children.Length; slot++)
        {
            ref BoxRange child = ref children[slot];
            WriteBox(child.Box, node[slot..]);
            integers[BvhLayout.Links + slot] = child.Count <= _leafSize ? BvhLayout.Leaf(child.First, child.Count) : NewNode();
        }
        for (int slot = 0; slot < children.Length; slot++)
        {
            int link = integers[BvhLayout.Links + slot];
            if (link < 0)
                continue;
            var child = new Subtree(children[slot], link, subtree.Depth + 1);
            if (deferred is null)
            {
                BuildNode(child, null);
                continue;
            }
            lock (deferred)
                deferred.Add(child);
        }
    }

    private int Divide(in Subtree subtree, Span<BoxRange> children, ref ChildOrders orders)
    {
        bool evenly = subtree.Depth >= LastFreeDepth;

        // Packing leaves a child whole if it about fills one node, and in that node splits the most numerous first.
        bool isLast = _packs && subtree.Range.Count <= (BvhLayout.Width - 1) * _leafSize;
        int mostUnsplit = _packs && !isLast ? (BvhLayout.Width - 1) * _leafSize : (_leafSize + 1) / 2;
        children[0] = subtree.Range;
        int count = 1, firstDivisible = 0;
        if (subtree.Depth == 0 && _largeCount > 0 && _largeCount < subtree.Range.Count)
        {
            children[0] = BoxRange.Measure(_boxes.Span, _largeCount, subtree.Range.Count - _largeCount);
            children[1] = BoxRange.Measure(_boxes.Span, 0, _largeCount);
            orders.Split(0, 1, axis: 3);
            (count, firstDivisible) = (2, 1);
        }
        for (; count < BvhLayout.Width; count++)
        {
            int chosen = -1;
            float largest = -1f;
            for (int index = firstDivisible; index < count; index++)
            {
                float size = evenly || isLast ? children[index].Count : children[index].Box.Area;
                if (children[index].Count > mostUnsplit && size > largest)
                    (chosen, largest) = (index, size);
            }
            if (chosen < 0)
                break;
            BoxRange parent = children[chosen];
            orders.Split(chosen, count, parent.Split(_boxes.Span, evenly, out children[chosen], out children[count]));
        }
        return count;
    }

    private static void WriteBox(in WideBox box, Span<float> fields)
    {
        Vector128<float> center = box.Middle * 0.5f, half = (box.Max - box.Min) * 0.5f;
        half += (Vector128.Abs(center) + half) * Padding;
        (fields[BvhLayout.CenterX], fields[BvhLayout.CenterY], fields[BvhLayout.CenterZ]) = (center[0], center[1], center[2]);
        (fields[BvhLayout.HalfX], fields[BvhLayout.HalfY], fields[BvhLayout.HalfZ]) = (half[0], half[1], half[2]);
    }

    private int NewNode()
    {
        int node = Interlocked.Increment(ref _nodeCount) - 1;
        if (Volatile.Read(ref _blocks[node / _blockNodes]) is null)
        {
            lock (_blocks)
                _blocks[node / _blockNodes] ??= new NativeArray<float>(_blockNodes * BvhLayout.Words);
        }
        return node;
    }

    private Bvh Collect(Bounds bounds, Workers workers)
    {
        var tree = new Bvh(_nodeCount, bounds) { Depth = _depth, LargeCount = _largeCount };
        for (int first = 0; first < _nodeCount; first += _blockNodes)
        {
            using NativeArray<float> block = _blocks[first / _blockNodes]!;
            int start = first * BvhLayout.Words, words = Math.Min(_blockNodes, _nodeCount - first) * BvhLayout.Words;
            workers.ForPieces(words, CopiedPiece, (from, to) => block.Span[from..to].CopyTo(tree.Words[(start + from)..]));
        }
        return tree;
    }

    private readonly record struct Subtree(BoxRange Range, int Node, int Depth);
}
