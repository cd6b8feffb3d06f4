namespace Sunlit.Scenes.Meshes.Packing.Draco;

/// <summary>
/// Rossignac's corner table. Face f has the corners 3f to 3f + 2, and each corner knows the one that faces it across the far edge. Corners
/// are only ever joined in pairs, so even in a damaged mesh a walk round a vertex either ends or comes back to its start.
/// </summary>
internal sealed class CornerTable
{
    public const int None = -1;

    private readonly int[] _opposite;

    public CornerTable(int faces)
    {
        (Vertex, _opposite) = (new int[3 * faces], new int[3 * faces]);
        Array.Fill(_opposite, None);
    }

    /// <summary>Each corner's vertex.</summary>
    public int[] Vertex { get; }

    /// <summary>Each vertex's first corner, from which swinging right meets all the others; none if it was merged into another.</summary>
    public List<int> Leftmost { get; } = [];

    public static int Next(int corner) => corner % 3 == 2 ? corner - 2 : corner + 1;

    public static int Previous(int corner) => corner % 3 == 0 ? corner + 2 : corner - 1;

    public int Opposite(int corner) => _opposite[corner];

    public int RightOf(int corner) => _opposite[Next(corner)];

    public int LeftOf(int corner) => _opposite[Previous(corner)];

    public int SwingLeft(int corner) => RightOf(corner) is not None and var beyond ? Next(beyond) : None;

    public int SwingRight(int corner) => LeftOf(corner) is not None and var beyond ? Previous(beyond) : None;

    public bool IsOnBorder(int vertex) => Leftmost[vertex] == None || SwingLeft(Leftmost[vertex]) == None;

    public void Join(int corner, int other)
    {
        PackedBytes.Require(corner != other && _opposite[corner] == None && _opposite[other] == None, "has faces that do not fit together");
        (_opposite[corner], _opposite[other]) = (other, corner);
    }

    public void AddVertex(int corner)
    {
        Vertex[corner] = Leftmost.Count;
        Leftmost.Add(corner);
    }

    /// <summary>The corners of one vertex, from the given one to the right.</summary>
    public void Rightwards(int start, List<int> fan)
    {
        fan.Clear();
        for (int corner = start; corner != None && (corner != start || fan.Count == 0); corner = SwingRight(corner))
            fan.Add(corner);
    }

    /// <summary>All the corners of one vertex: from the given one to the left, and after a border those to its right.</summary>
    public void Around(int start, List<int> fan)
    {
        fan.Clear();
        int corner = start;
        for (; corner != None && (corner != start || fan.Count == 0); corner = SwingLeft(corner))
            fan.Add(corner);
        for (corner = corner == None ? SwingRight(start) : None; corner != None; corner = SwingRight(corner))
            fan.Add(corner);
    }

    /// <summary>Numbers the vertices of this table, which is the whole mesh with some edges left unjoined: an attribute's seams.</summary>
    public void SplitVerticesOf(CornerTable whole)
    {
        List<int> fan = [];
        foreach (int leftmost in whole.Leftmost.Where(corner => corner != None))
        {
            int start = leftmost;
            for (int corner = SwingLeft(start); corner != None; corner = SwingLeft(corner))
            {
                start = corner;
                if (corner == leftmost)
                    break;
            }
            whole.Rightwards(start, fan);
            foreach (int corner in fan)
            {
                if (corner == start || SwingLeft(corner) == None)
                    AddVertex(corner);
                else
                    Vertex[corner] = Leftmost.Count - 1;
            }
        }
    }
}
