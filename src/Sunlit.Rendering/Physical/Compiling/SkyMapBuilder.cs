using Sunlit.Kernels.Physical.Tables;
using Sunlit.Rendering.Threading;

namespace Sunlit.Rendering.Physical.Compiling;

/// <summary>The tables by which a <see cref="SkyMap"/> is sampled.</summary>
internal sealed record SkyLottery(uint[] Nodes, Row[] Cells, uint[] Winners, float[] Densities);

/// <summary>Divides a sky into cells, small where it is uneven, and hands out each class of normal's tickets among them.</summary>
internal sealed class SkyMapBuilder
{
    // With more, cells would hold so few tickets that rounding them adds noise.
    private const int Splits = 900;
    private const int MostLevels = 5;

    // A sky with less than this share of its light above its mean gets no shadow rays.
    private const float WorthSampling = 0.1f;

    private readonly SkyPyramid _pyramid;
    private readonly List<uint> _nodes = [];
    private readonly List<(int Level, int X, int Y)> _cells = [];

    private SkyMapBuilder(SkyPyramid pyramid) => _pyramid = pyramid;

    /// <summary>Null if the sky is so even that it needs no samples of its own.</summary>
    public static SkyLottery? Build(ReadOnlySpan<Row> texels, int width, int height, Frame axes, bool samplesAll, Workers workers)
    {
        int levels = 0;
        while (levels < MostLevels && (SkyMap.RootRows << levels < height || 2 * SkyMap.RootRows << levels < width))
            levels++;
        var builder = new SkyMapBuilder(new SkyPyramid(texels, width, height, levels));
        builder.Divide(levels);
        return builder.Draw(axes, samplesAll, workers);
    }

    private static Vec3 NormalOf(int kind)
    {
        const float half = (SkyMap.NormalGrid - 1) / 2f;
        float x = kind % SkyMap.NormalGrid / half - 1f, z = kind / SkyMap.NormalGrid / half - 1f, y = 1f - Math.Abs(x) - Math.Abs(z);
        float fold = Math.Max(-y, 0f);
        return new Vec3(x - MathF.CopySign(fold, x), y, z - MathF.CopySign(fold, z)).Normalized();
    }

    /// <summary>A cosine, rounded off so that it also serves the other normals of a class.</summary>
    private static float Facing(float cosine) =>
        cosine > 0.45f ? cosine : cosine < -0.45f ? 0f : (cosine + 0.45f) * (cosine + 0.45f) / 1.8f;

    private static Row Box((int Level, int X, int Y) cell)
    {
        float height = 1f / (SkyMap.RootRows << cell.Level), width = 0.5f * height;
        return new Row(cell.X * width, cell.Y * height, width, height);
    }

    private void Divide(int levels)
    {
        var queue = new PriorityQueue<(int Node, int Level, int X, int Y), float>();
        void AddNode(int level, int x, int y)
        {
            if (level < levels)
                queue.Enqueue((_nodes.Count, level, x, y), -_pyramid.Unevenness(level, x, y));
            _nodes.Add(SkyMap.Leaf);
        }

        const int columns = 2 * SkyMap.RootRows;
        for (int root = 0; root < columns * SkyMap.RootRows; root++)
            AddNode(0, root % columns, root / columns);
        for (int split = 0; split < Splits && queue.TryDequeue(out (int Node, int Level, int X, int Y) cell, out float gain)
            && gain < 0f; split++)
        {
            _nodes[cell.Node] = (uint)_nodes.Count;
            for (int child = 0; child < 4; child++)
                AddNode(cell.Level + 1, 2 * cell.X + (child & 1), 2 * cell.Y + (child >> 1));
        }

        int above = -int.Log2(SkyMap.RootRows);
        Walk(above, 0, 0, 0, swap: 0, flip: 0);
        Walk(above, 1, 0, 0, swap: 0, flip: 0);
    }

    /// <summary>Numbers the leaves along a Hilbert curve, so that stratified tickets give stratified directions.</summary>
    private void Walk(int level, int x, int y, int node, int swap, int flip)
    {
        if (level == 0)
            node = y * 2 * SkyMap.RootRows + x;
        if (level >= 0 && _nodes[node] == SkyMap.Leaf)
        {
            _nodes[node] |= (uint)_cells.Count;
            _cells.Add((level, x, y));
            return;
        }

        for (int step = 0; step < 4; step++)
        {
            int along = (step >> 1) ^ flip, across = ((step ^ (step >> 1)) & 1) ^ flip;
            (int right, int down) = swap == 0 ? (along, across) : (across, along);
            int child = level >= 0 ? (int)_nodes[node] + 2 * down + right : 0;
            Walk(level + 1, 2 * x + right, 2 * y + down, child, step is 0 or 3 ? swap ^ 1 : swap, step == 3 ? flip ^ 1 : flip);
        }
    }

    /// <summary>
    /// Light up to the mean is left to the materials' samples, which find it as well: Karlík and others, "MIS Compensation" (2019).
    /// </summary>
    private SkyLottery? Draw(Frame axes, bool samplesAll, Workers workers)
    {
        int count = _cells.Count;
        var boxes = new Row[count];
        var directions = new Vec3[count];
        float[] masses = new float[count];
        float total = 0f;
        for (int cell = 0; cell < count; cell++)
        {
            (int level, int x, int y) = _cells[cell];
            Row box = boxes[cell] = Box(_cells[cell]);
            (float sine, float up) = float.SinCosPi(box.Y + 0.5f * box.W);
            (float side, float ahead) = float.SinCosPi(2f * box.X + box.Z - 1f);
            directions[cell] = axes.ToWorld(new Vec3(ahead * sine, up, side * sine));
            masses[cell] = Math.Max(_pyramid.RootMeanSquare(level, x, y) - (samplesAll ? 0f : _pyramid.Mean), 0f) * sine * box.Z * box.W;
            total += masses[cell] * (Scalar.Pi / 2f);
        }

        if (!(total > WorthSampling * _pyramid.Mean))
            return null;

        var lottery = new SkyLottery([.. _nodes], boxes, new uint[SkyMap.Classes * SkyMap.Tickets], new float[SkyMap.Classes * count]);
        workers.For(SkyMap.Classes, kind =>
        {
            float[] weights = [.. masses];
            Vec3 normal = NormalOf(kind);
            for (int cell = 0; cell < count && kind < SkyMap.Classes - 1; cell++)
                weights[cell] *= Facing(Vec3.Dot(normal, directions[cell]));
            HandOut(weights, lottery, kind);
        });
        return lottery;
    }

    /// <summary>A cell's density is exactly what its tickets give it. With no light to find, all go to a cell whose density is 0.</summary>
    private static void HandOut(float[] weights, SkyLottery lottery, int kind)
    {
        double total = 0, sum = 0;
        foreach (float weight in weights)
            total += weight;
        for (int cell = 0, given = 0; cell < weights.Length && total > 0; cell++)
        {
            int end = (int)Math.Round((sum += weights[cell]) / total * SkyMap.Tickets);
            lottery.Winners.AsSpan(kind * SkyMap.Tickets + given, end - given).Fill((uint)(cell | ((end - given) << 16)));
            lottery.Densities[kind * weights.Length + cell] =
                (end - given) / (SkyMap.Tickets * lottery.Cells[cell].Z * lottery.Cells[cell].W);
            given = end;
        }
    }
}
