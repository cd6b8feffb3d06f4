using static Sunlit.Scenes.Meshes.Packing.Draco.CornerTable;
using static Sunlit.Scenes.Meshes.Packing.PackedBytes;

namespace Sunlit.Scenes.Meshes.Packing.Draco;

/// <summary>
/// Rebuilds a mesh's faces from Edgebreaker's five symbols, last face first (Isenburg and Snoeyink's Spirale Reversi). Each symbol says how
/// a new face meets the gate, an edge on the border of what is built.
/// </summary>
internal sealed class Edgebreaker
{
    private const int LeastValence = 2, GreatestValence = 7;

    private readonly int _symbolCount;
    private readonly Stack<int> _gates = [];

    /// <summary>Handles and holes: the face that offers a further gate, on which side, and the later face that takes it.</summary>
    private readonly Stack<(int Source, bool OnRight, int Taker)> _splits = [];

    private readonly Dictionary<int, int> _offeredGates = [];
    private readonly List<int> _mergedVertices = [], _fan = [];

    /// <summary>The symbols are either plain bits, or one list for each count of edges at the gate's vertex.</summary>
    private readonly PlainBits? _plainSymbols;

    private readonly Stack<int>[] _symbolsByValence = [];
    private readonly int[] _valences = [];

    public Edgebreaker(PackedBytes data)
    {
        const int Plain = 0, ByValence = 2;
        int coding = data.Byte();
        Require(coding is Plain or ByValence, "has faces in a code that Draco 2.2 does not have");
        int vertices = data.Count(16), faces = data.Count(DracoMesh.BytesPerFace), seamSets = data.Byte();
        _symbolCount = data.Count(4);
        vertices += data.Count(16);
        Require(_symbolCount <= faces && faces <= _symbolCount * 4L / 3 && vertices <= 4L * faces, "has counts that disagree");
        RequireRoom(faces, DracoMesh.BytesPerFace + 36 * seamSets);
        ReadSplits(data);
        _plainSymbols = coding == Plain ? new PlainBits(data.Take(data.Varying())) : null;
        var startsInside = new CodedFlags(data);
        CodedFlags[] seams = [.. Enumerable.Range(0, seamSets).Select(_ => new CodedFlags(data))];
        if (coding == ByValence)
        {
            _valences = new int[vertices];
            _symbolsByValence = new Stack<int>[GreatestValence - LeastValence + 1];
            foreach (ref Stack<int> symbols in _symbolsByValence.AsSpan())
                symbols = new Stack<int>(Entropy.ReadSymbols(data, Math.Min(data.Count(4), _symbolCount)));
        }

        Mesh = new CornerTable(faces);
        int face = 0;
        for (; face < _symbolCount; face++)
            AddFace(face, NextSymbol(face));
        while (_gates.TryPop(out int gate))
        {
            if (startsInside.Next())
                FillLastHole(3 * face++, gate);
        }
        Require(face == faces, "has counts that disagree");
        if (seamSets == 0)
            CloseGapsInNumbering();
        Seamed = Array.ConvertAll(seams, Cut);
    }

    private enum Symbol
    {
        Close,
        Split,
        Left,
        Right,
        End,
    }

    public CornerTable Mesh { get; }

    /// <summary>The mesh as each attribute with seams of its own sees it.</summary>
    public CornerTable[] Seamed { get; }

    /// <summary>Each corner's point. Corners share a point if they share their vertex under every attribute.</summary>
    public (int[] PointOfCorner, int Count) Points()
    {
        if (Seamed.Length == 0)
            return (Mesh.Vertex, Mesh.Leftmost.Count);
        var points = new int[Mesh.Vertex.Length];
        int count = 0;
        foreach (int leftmost in Mesh.Leftmost.Where(corner => corner != None))
        {
            Mesh.Rightwards(leftmost, _fan);
            int start = Mesh.SwingLeft(leftmost) == None ? 0 : FirstSeamInFan();
            for (int step = 0, before = None; step < _fan.Count; step++)
            {
                int corner = _fan[(start + step) % _fan.Count];
                if (before == None || Differ(before, corner))
                    count++;
                (points[corner], before) = (count - 1, corner);
            }
        }
        return (points, count);
    }

    private int FirstSeamInFan()
    {
        foreach (CornerTable table in Seamed)
        {
            for (int place = 1; place < _fan.Count; place++)
            {
                if (table.Vertex[_fan[place]] != table.Vertex[_fan[0]])
                    return place;
            }
        }
        return 0;
    }

    private bool Differ(int corner, int other)
    {
        foreach (CornerTable table in Seamed)
        {
            if (table.Vertex[corner] != table.Vertex[other])
                return true;
        }
        return false;
    }

    /// <summary>The file counts faces in the order in which they were taken away, which is the reverse of ours.</summary>
    private void ReadSplits(PackedBytes data)
    {
        uint count = data.Varying();
        Require(count <= data.Rest.Length, "is cut short");
        var faces = new (int Source, int Taker)[count];
        for (int split = 0, source = _symbolCount - 1; split < count; split++)
        {
            source -= (int)data.Varying();
            faces[split] = (source, source + (int)data.Varying());
        }
        var sides = new PlainBits(data.Take((count + 7) / 8));
        foreach ((int source, int taker) in faces)
            _splits.Push((source, sides.Read(1) == 1, taker));
    }

    private Symbol NextSymbol(int face)
    {
        if (_plainSymbols is not null)
            return _plainSymbols.Read(1) == 0 ? Symbol.Close : Symbol.Split + _plainSymbols.Read(2);
        if (face == 0)
            return Symbol.End;
        int valence = Math.Clamp(_valences[Mesh.Vertex[3 * face - 2]], LeastValence, GreatestValence);
        Require(_symbolsByValence[valence - LeastValence].TryPop(out int symbol) && symbol is >= 0 and <= (int)Symbol.End, "lacks a face");
        return (Symbol)symbol;
    }

    private void AddFace(int face, Symbol symbol)
    {
        int tip = 3 * face;
        switch (symbol)
        {
            case Symbol.Close:
                int gate = PopGate();
                Attach(tip + 2, BorderAfter(gate));
                Attach(tip + 1, gate);
                Mesh.Leftmost[Mesh.Vertex[tip + 2]] = tip + 2;
                break;
            case Symbol.Split:
                Bridge(tip, PopGate(), _offeredGates.Remove(face, out int offered) ? offered : PopGate());
                break;
            case Symbol.Left or Symbol.Right:
                int outer = symbol == Symbol.Left ? tip + 1 : tip + 2;
                Attach(outer, PopGate());
                Mesh.AddVertex(outer);
                Mesh.Leftmost[Mesh.Vertex[Next(outer)]] = Next(outer);
                break;
            default:
                for (int corner = tip; corner < tip + 3; corner++)
                    Mesh.AddVertex(corner);
                break;
        }
        _gates.Push(tip);
        if (_plainSymbols is null)
            CountNewEdges(tip);
        while (symbol >= Symbol.Left && _splits.TryPeek(out var split) && split.Source == face)
            _offeredGates[_splits.Pop().Taker] = split.OnRight ? tip + 1 : tip + 2;
    }

    private int PopGate() => _gates.TryPop(out int gate) ? gate : throw new InvalidDataException("has faces that do not fit together");

    /// <summary>The corner that faces the next edge along the border.</summary>
    private int BorderAfter(int gate) => Next(Mesh.Leftmost[Mesh.Vertex[Next(gate)]]);

    /// <summary>Sets a new face's corner across the gate, so that its other two corners have the gate's vertices.</summary>
    private void Attach(int corner, int gate)
    {
        Mesh.Join(corner, gate);
        Mesh.Vertex[Next(corner)] = Mesh.Vertex[Previous(gate)];
        Mesh.Vertex[Previous(corner)] = Mesh.Vertex[Next(gate)];
    }

    /// <summary>A face between two gates, whose ends at its tip turn out to be one vertex.</summary>
    private void Bridge(int tip, int right, int left)
    {
        int kept = Mesh.Vertex[Previous(left)], merged = Mesh.Vertex[Next(right)];
        Mesh.Around(Next(right), _fan);
        Attach(tip + 1, right);
        Attach(tip + 2, left);
        Mesh.Leftmost[Mesh.Vertex[tip + 2]] = tip + 2;
        foreach (int corner in _fan)
            Mesh.Vertex[corner] = kept;
        (Mesh.Leftmost[kept], Mesh.Leftmost[merged]) = (Mesh.Leftmost[merged], None);
        _mergedVertices.Add(merged);
        if (_plainSymbols is null)
            _valences[kept] += _valences[merged];
    }

    private void CountNewEdges(int tip)
    {
        for (int corner = tip; corner < tip + 3; corner++)
        {
            if (Mesh.Opposite(corner) != None)
                continue;
            _valences[Mesh.Vertex[Next(corner)]]++;
            _valences[Mesh.Vertex[Previous(corner)]]++;
        }
    }

    /// <summary>The face from which a closed part was begun has no symbol.</summary>
    private void FillLastHole(int tip, int gate)
    {
        int second = BorderAfter(gate), third = BorderAfter(second);
        Attach(tip, gate);
        Attach(tip + 1, second);
        Attach(tip + 2, third);
    }

    /// <summary>Vertices are points here, so the last ones take the numbers of those that were merged away.</summary>
    private void CloseGapsInNumbering()
    {
        List<int> leftmost = Mesh.Leftmost;
        foreach (int gap in _mergedVertices)
        {
            while (leftmost[^1] == None)
                leftmost.RemoveAt(leftmost.Count - 1);
            if (gap >= leftmost.Count)
                continue;
            Mesh.Around(leftmost[gap] = leftmost[^1], _fan);
            foreach (int corner in _fan)
                Mesh.Vertex[corner] = gap;
            leftmost.RemoveAt(leftmost.Count - 1);
        }
    }

    private CornerTable Cut(CodedFlags isSeam)
    {
        var table = new CornerTable(Mesh.Vertex.Length / 3);
        for (int corner = 0; corner < Mesh.Vertex.Length; corner++)
        {
            if (Mesh.Opposite(corner) > corner && !isSeam.Next())
                table.Join(corner, Mesh.Opposite(corner));
        }
        table.SplitVerticesOf(Mesh);
        return table;
    }
}
