using System.Runtime.InteropServices;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Rays;

namespace Sunlit.Rendering.Acceleration;

/// <summary>The nodes of a finished tree; see <see cref="BvhLayout"/>.</summary>
internal sealed class Bvh
{
    private const int CacheLineWords = 16;

    private readonly float[] _storage;
    private readonly int _start;

    public unsafe Bvh(int nodeCount, Bounds bounds)
    {
        NodeCount = nodeCount;
        Bounds = bounds;
        _storage = GC.AllocateUninitializedArray<float>(checked(nodeCount * BvhLayout.Words + CacheLineWords), pinned: true);
        fixed (float* first = _storage)
            _start = (int)(-(nint)first / sizeof(float) & (CacheLineWords - 1));
    }

    public int NodeCount { get; }
    public Bounds Bounds { get; }

    /// <summary>The most nodes on a way from the root to a leaf.</summary>
    public int Depth { get; init; }

    /// <summary>So many primitives, from the first, are kept apart; see <see cref="Kernels.Shapes.ShapeData.Large"/>.</summary>
    public int LargeCount { get; init; }

    /// <summary>They begin on a cache line.</summary>
    public Span<float> Words => _storage.AsSpan(_start, NodeCount * BvhLayout.Words);

    public Table<float> AddTo(TableStore tables) => tables.Add<float>(_storage, _start * sizeof(float), Words.Length);

    /// <summary>Puts another link in place of each leaf's.</summary>
    public void RenameLeaves(Func<int, int> rename)
    {
        Span<int> integers = MemoryMarshal.Cast<float, int>(Words);
        for (int node = 0; node < integers.Length; node += BvhLayout.Words)
        {
            foreach (ref int link in integers.Slice(node + BvhLayout.Links, BvhLayout.Width))
                link = link < 0 ? rename(link) : link;
        }
    }

    /// <summary>The boxes that lie some levels under the root, or higher where they are leaves. Together they hold everything.</summary>
    public List<Bounds> Cover(int levels)
    {
        List<Bounds> boxes = [];
        VisitLeaves(Words, (box, _) => boxes.Add(box), levels);
        return boxes;
    }

    /// <summary>Calls <paramref name="visit"/> with the box of every leaf of a tree, in order.</summary>
    public static void VisitLeaves(ReadOnlySpan<float> words, Action<Bounds, int> visit, int levels = int.MaxValue, int node = 0)
    {
        if (words.IsEmpty)
            return;
        ReadOnlySpan<float> fields = words.Slice(node * BvhLayout.Words, BvhLayout.Words);
        ReadOnlySpan<int> integers = MemoryMarshal.Cast<float, int>(fields);
        for (int child = 0; child < BvhLayout.ChildCount(integers[BvhLayout.Orders]); child++)
        {
            int link = integers[BvhLayout.Links + child];
            Vec3 center = new(fields[BvhLayout.CenterX + child], fields[BvhLayout.CenterY + child], fields[BvhLayout.CenterZ + child]);
            Vec3 half = new(fields[BvhLayout.HalfX + child], fields[BvhLayout.HalfY + child], fields[BvhLayout.HalfZ + child]);
            if (link >= 0 && levels > 1)
                VisitLeaves(words, visit, levels - 1, link);
            else
                visit(new Bounds(center - half, center + half), link);
        }
    }
}
