using static Sunlit.Scenes.Meshes.Packing.Draco.CornerTable;

namespace Sunlit.Scenes.Meshes.Packing.Draco;

/// <summary>The order of an attribute's values, which is that in which a walk over the faces first meets each vertex.</summary>
internal sealed class ValueOrder
{
    private const int Unmet = int.MaxValue;

    private readonly int[] _valueOfVertex;
    private readonly bool[] _walked;

    public ValueOrder(CornerTable table, bool prefersWellPredicted)
    {
        (Table, _valueOfVertex, _walked) = (table, new int[table.Leftmost.Count], new bool[table.Vertex.Length / 3]);
        Array.Fill(_valueOfVertex, Unmet);
        Stack<int>[] waiting = [[], [], []];
        int[] timesSeen = prefersWellPredicted ? new int[_valueOfVertex.Length] : [];
        for (int corner = 0; corner < table.Vertex.Length; corner += 3)
        {
            if (IsWalked(corner))
                continue;
            Meet(Next(corner));
            Meet(Previous(corner));
            waiting[0].Push(corner);
            if (prefersWellPredicted)
                WalkBestFirst(waiting, timesSeen);
            else
                WalkDepthFirst(waiting[0]);
        }
    }

    public CornerTable Table { get; }

    /// <summary>For each value, the corner at which it was met.</summary>
    public List<int> Corners { get; } = [];

    public int ValueAt(int corner) => _valueOfVertex[Table.Vertex[corner]];

    private bool IsWalked(int corner) => corner == None || _walked[corner / 3];

    private bool Meet(int corner)
    {
        if (ValueAt(corner) != Unmet)
            return false;
        _valueOfVertex[Table.Vertex[corner]] = Corners.Count;
        Corners.Add(corner);
        return true;
    }

    /// <summary>Edgebreaker's own spiral.</summary>
    private void WalkDepthFirst(Stack<int> waiting)
    {
        while (waiting.TryPop(out int corner))
        {
            if (IsWalked(corner))
                continue;
            _walked[corner / 3] = true;
            // The walk will come round a new inner vertex to the face on the left by itself.
            if (!Meet(corner) || Table.IsOnBorder(Table.Vertex[corner]))
                waiting.Push(Table.LeftOf(corner));
            waiting.Push(Table.RightOf(corner));
        }
    }

    /// <summary>First the faces that bring no new vertex, then those whose new vertex two faces can predict, then the rest.</summary>
    private void WalkBestFirst(Stack<int>[] waiting, int[] timesSeen)
    {
        while (waiting[0].TryPop(out int corner) || waiting[1].TryPop(out corner) || waiting[2].TryPop(out corner))
        {
            if (IsWalked(corner))
                continue;
            _walked[corner / 3] = true;
            Meet(corner);
            foreach (int beyond in (ReadOnlySpan<int>)[Table.LeftOf(corner), Table.RightOf(corner)])
            {
                if (!IsWalked(beyond))
                    waiting[ValueAt(beyond) != Unmet ? 0 : ++timesSeen[Table.Vertex[beyond]] > 1 ? 1 : 2].Push(beyond);
            }
        }
    }
}
