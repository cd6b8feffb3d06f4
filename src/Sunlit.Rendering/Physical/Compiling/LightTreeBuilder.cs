using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>An emitter, as far as the tree cares.</summary>
/// <param name="Axis">The way that it faces, or zero if it shines every way.</param>
/// <param name="Spread">How far beyond a cosine about the axis it shines: 0 for a flat emitter, and 1 for every way.</param>
/// <param name="Intensity">In its brightest direction.</param>
internal readonly record struct EmitterBound(Bounds Box, Vec3 Center, float Radius, Vec3 Axis, float Spread, float Intensity);

/// <summary>Builds the nodes that <see cref="EmitterTables"/> describes, from the top down.</summary>
internal sealed class LightTreeBuilder
{
    private const int Bins = 8;

    // A trail has a bit for each level.
    private const int Deepest = 32;

    private readonly List<EmitterBound> _emitters;
    private int _nodeCount;

    public LightTreeBuilder(List<EmitterBound> emitters)
    {
        _emitters = emitters;
        Trails = new uint[emitters.Count];
        Nodes = new Row[Math.Max(emitters.Count - 1, 0) * EmitterTables.NodeRows];
        if (emitters.Count > 0)
            Build([.. Enumerable.Range(0, emitters.Count)], 0, 0);
    }

    public Row[] Nodes { get; }

    public uint[] Trails { get; }

    /// <summary>One of the three coordinates of an emitter's place, or of its axis.</summary>
    private static float Key(in EmitterBound emitter, int dimension) =>
        dimension < 3 ? emitter.Center[dimension] : emitter.Axis[dimension - 3];

    /// <summary>Gives the link to what it has built.</summary>
    private int Build(Span<int> members, int depth, uint trail)
    {
        if (members.Length == 1)
        {
            Trails[members[0]] = trail;
            return ~members[0];
        }

        int node = _nodeCount++, first = node * EmitterTables.NodeRows;
        int split = members.Length <= 2 || 1L << (Deepest - depth - 1) < members.Length ? 0 : Partition(members);
        split = split > 0 ? split : members.Length / 2;
        float left = Describe(members[..split], first), right = Describe(members[split..], first + 2);
        Nodes[first + 4] = new Row(
            left / (left + right),
            right / (left + right),
            BitConverter.Int32BitsToSingle(Build(members[..split], depth + 1, trail)),
            BitConverter.Int32BitsToSingle(Build(members[split..], depth + 1, trail | (1u << depth))));
        return node;
    }

    /// <summary>Writes a child's sphere and cone, and gives its intensity.</summary>
    private float Describe(ReadOnlySpan<int> members, int row)
    {
        Group group = Group.Empty;
        foreach (int member in members)
            group.Add(_emitters[member]);

        Vec3 center = members.Length == 1 ? _emitters[members[0]].Center : group.Box.Center,
            axis = group.Axes.Center.NormalizedOr(Vec3.Zero);
        float radius = 0f, spread = 0f;
        foreach (int member in members)
        {
            EmitterBound emitter = _emitters[member];
            radius = Scalar.Max(radius, (emitter.Center - center).Length + emitter.Radius);
            spread = Scalar.Max(spread, (emitter.Axis - axis).Length + emitter.Spread);
        }

        Nodes[row] = new Row(center, radius * 1.0001f);
        Nodes[row + 1] = spread < 2f ? new Row(axis, spread) : new Row(Vec3.Zero, 1f);
        return group.Intensity;
    }

    /// <summary>Puts the first child's members first, and gives their number; or 0 if nothing tells them apart.</summary>
    private int Partition(Span<int> members)
    {
        (float Cost, int Dimension, float Low, float Scale, int Bin) best = (float.MaxValue, -1, 0f, 0f, 0);
        Span<Group> bins = stackalloc Group[Bins];
        Span<float> costs = stackalloc float[Bins];
        for (int dimension = 0; dimension < 6; dimension++)
        {
            float low = float.MaxValue, high = float.MinValue;
            foreach (int member in members)
                (low, high) = (Scalar.Min(low, Key(_emitters[member], dimension)), Scalar.Max(high, Key(_emitters[member], dimension)));
            float scale = 0.999f * Bins / (high - low);
            if (!float.IsFinite(scale) || (dimension >= 3 && high - low < 0.5f))
                continue;

            bins.Fill(Group.Empty);
            foreach (int member in members)
                bins[(int)((Key(_emitters[member], dimension) - low) * scale)].Add(_emitters[member]);
            Group before = Group.Empty, after = Group.Empty;
            for (int bin = 0; bin < Bins - 1; bin++)
                costs[bin + 1] = before.Join(bins[bin]);
            for (int bin = Bins - 1; bin > 0; bin--)
            {
                float cost = costs[bin] + after.Join(bins[bin]);
                if (cost < best.Cost)
                    best = (cost, dimension, low, scale, bin);
            }
        }

        int count = 0;
        for (int index = 0; index < members.Length && best.Dimension >= 0; index++)
        {
            if ((int)((Key(_emitters[members[index]], best.Dimension) - best.Low) * best.Scale) < best.Bin)
                (members[count], members[index], count) = (members[index], members[count], count + 1);
        }

        return count < members.Length ? count : 0;
    }

    private record struct Group(Bounds Box, Bounds Axes, float Intensity)
    {
        public static Group Empty => new(Bounds.Empty, Bounds.Empty, 0f);

        public void Add(in EmitterBound emitter) =>
            this = new(Box.Including(emitter.Box), Axes.Including(emitter.Axis), Intensity + emitter.Intensity);

        /// <summary>Takes in another, and gives the cost of the two as one child.</summary>
        public float Join(in Group other)
        {
            this = new(Box.Including(other.Box), Axes.Including(other.Axes), Intensity + other.Intensity);
            return Box.IsEmpty ? 0f : Intensity * Box.Size.LengthSquared * (1f + 0.5f * Axes.Size.Length);
        }
    }
}
