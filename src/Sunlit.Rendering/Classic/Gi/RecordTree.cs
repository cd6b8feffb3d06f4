using Sunlit.Kernels.Classic.Tables;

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

    /// <summary>Reorders <paramref name="records"/> so that each node holds a run of them.</summary>
    public RecordNode[] Build(Span<IrradianceRecord> records)
    {
        if (!records.IsEmpty)
            Add(records, 0);
        return [.. _nodes];
    }

    private float Reach(in IrradianceRecord record) => tolerance / record.InverseRadius;

    private float Coordinate(in IrradianceRecord record, int dimension) =>
        dimension < 3 ? record.Position[dimension] : dimension < 6 ? record.Normal[dimension - 3] : Reach(record);

    private void Add(Span<IrradianceRecord> records, int first)
    {
        Bounds positions = Bounds.Empty, normals = Bounds.Empty, served = Bounds.Empty;
        float shortest = float.MaxValue, longest = 0f;
        foreach (ref readonly IrradianceRecord record in records)
        {
            float reach = Reach(record);
            (positions, normals) = (positions.Including(record.Position), normals.Including(record.Normal));
            served = served.Including(Bounds.Around(record.Position, reach));
            (shortest, longest) = (Scalar.Min(shortest, reach), Scalar.Max(longest, reach));
        }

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
            if (Coordinate(records[next], chosen) < middle)
            {
                (records[low], records[next]) = (records[next], records[low]);
                low++;
            }
        }
        return low == 0 || low == records.Length ? records.Length / 2 : low;
    }
}
