using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;

namespace Sunlit.Rendering.Classic.Gi;

/// <summary>
/// Builds the tree over irradiance records. Those on a curved surface in the open reach far but serve only a narrow cone of normals, so
/// a tree over places alone would hand all of them to every point nearby. This one also parts records by normal and by reach.
/// </summary>
internal sealed class RecordTree(float tolerance)
{
    private const int LeafSize = 4;

    // Three of position, three of the normal, and then the reach.
    private const int Dimensions = 7;

    // The distance between unit normals at which a record stops serving, with room for rounding.
    private readonly float _normalReach = MathF.Sqrt(2f * (tolerance * tolerance + 1e-5f));
    private readonly List<RecordNode> _nodes = [];
    private int _settledRecords;
    private int _settledNodes;

    /// <summary>
    /// Reorders <paramref name="records"/> so that each node holds a run of them. They start with those of the last call, and while
    /// the new ones are few, they get a small tree that is walked after the old one.
    /// </summary>
    public RecordNode[] Build(Span<IrradianceRecord> records)
    {
        bool rebuilds = records.Length > 1.5 * _settledRecords;
        if (rebuilds)
            _settledRecords = _settledNodes = 0;
        _nodes.RemoveRange(_settledNodes, _nodes.Count - _settledNodes);
        if (records.Length > _settledRecords)
            Add(records[_settledRecords..], _settledRecords);
        if (rebuilds)
            (_settledRecords, _settledNodes) = (records.Length, _nodes.Count);
        return [.. _nodes];
    }

    private float Reach(in IrradianceRecord record) => tolerance / record.InverseRadius;

    private static Bounds Between(Vector128<float> low, Vector128<float> high) =>
        new(new Vec3(low[0], low[1], low[2]), new Vec3(high[0], high[1], high[2]));

    private float Coordinate(ref IrradianceRecord record, int dimension) =>
        dimension < Dimensions - 1 ? Unsafe.Add(ref Unsafe.As<IrradianceRecord, float>(ref record), dimension) : Reach(record);

    private void Add(Span<IrradianceRecord> records, int first)
    {
        // A place has the reach as its fourth word.
        Vector128<float> lowPlace = Vector128.Create(float.MaxValue), highPlace = -lowPlace;
        Vector128<float> lowNormal = lowPlace, highNormal = highPlace, lowServed = lowPlace, highServed = highPlace;
        foreach (ref IrradianceRecord record in records)
        {
            ref float words = ref Unsafe.As<IrradianceRecord, float>(ref record);
            Vector128<float> reach = Vector128.Create(Reach(record)), normal = Vector128.LoadUnsafe(ref words, 3);
            Vector128<float> place = Vector128.LoadUnsafe(ref words).WithElement(3, reach.ToScalar());
            (lowPlace, highPlace) = (Native.Min(lowPlace, place), Native.Max(highPlace, place));
            (lowNormal, highNormal) = (Native.Min(lowNormal, normal), Native.Max(highNormal, normal));
            (lowServed, highServed) = (Native.Min(lowServed, place - reach), Native.Max(highServed, place + reach));
        }
        Bounds positions = Between(lowPlace, highPlace), normals = Between(lowNormal, highNormal), served = Between(lowServed, highServed);
        (float shortest, float longest) = (lowPlace[3], highPlace[3]);
        int index = _nodes.Count;
        _nodes.Add(default);
        if (records.Length > LeafSize)
        {
            int low = Part(records, positions, normals, shortest, longest);
            Add(records[..low], first);
            Add(records[low..], first + low);
        }
        _nodes[index] = new RecordNode(served, normals.Grown(_normalReach), _nodes.Count, first, records.Length);
    }

    /// <summary>Cuts where the records are most spread, for what one covers, and gives the size of the low side.</summary>
    private int Part(Span<IrradianceRecord> records, in Bounds positions, in Bounds normals, float shortest, float longest)
    {
        (int chosen, float widest, float middle) = (Dimensions - 1, MathF.Sqrt(longest / shortest) - 1f, MathF.Sqrt(shortest * longest));
        for (int dimension = 0; dimension < Dimensions - 1; dimension++)
        {
            (Bounds bounds, float covered) = dimension < 3 ? (positions, longest) : (normals, _normalReach);
            float spread = bounds.Size[dimension % 3] / covered;
            if (spread > widest)
                (chosen, widest, middle) = (dimension, spread, bounds.Center[dimension % 3]);
        }

        int low = 0;
        for (int next = 0; next < records.Length; next++)
        {
            // Always swapping is quicker than a branch that is a coin toss.
            int isLow = Coordinate(ref records[next], chosen) < middle ? 1 : 0;
            (records[low], records[next]) = (records[next], records[low]);
            low += isLow;
        }
        return low == 0 || low == records.Length ? records.Length / 2 : low;
    }
}
