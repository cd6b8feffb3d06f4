using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Rendering.Acceleration;

namespace Sunlit.Rendering.Compiling.Geometry;

/// <summary>
/// A long, thin, slanting triangle fills almost none of its box, and where many such boxes overlap no tree can part them. So each is
/// given to the builder as a row of short boxes (early split clipping, Ernst and Greiner 2007), and stands whole in all their leaves.
/// Meeting it again changes nothing: rays ask for the nearest hit or for any, and a filter always gives the same answer.
/// </summary>
internal sealed class TrianglePieces : IBoxSource
{
    // Fewer boxes than this about one point are cheaper to test than to cut.
    private const int LeastOverlap = 16;

    // Covers the rounding of a cut, as a share of the corners' coordinates.
    private const float Margin = 5e-7f;

    private readonly WorldMeshes _meshes;

    // The first piece of each triangle and then the total, and the triangle of each piece.
    private readonly int[] _starts;
    private readonly int[] _triangles;

    private TrianglePieces(WorldMeshes meshes, float[] cuts, double share)
    {
        _meshes = meshes;
        _starts = new int[cuts.Length + 1];
        for (int triangle = 0; triangle < cuts.Length; triangle++)
            _starts[triangle + 1] = _starts[triangle] + 1 + (int)(cuts[triangle] * share);
        _triangles = new int[_starts[^1]];
        for (int triangle = 0; triangle < cuts.Length; triangle++)
            _triangles.AsSpan(_starts[triangle].._starts[triangle + 1]).Fill(triangle);
    }

    public int Count => _triangles.Length;

    /// <summary>Gives null if nothing is worth cutting, which a sample shows for ordinary meshes.</summary>
    /// <param name="mostCuts">Each cut takes as much memory as a triangle.</param>
    public static TrianglePieces? Of(WorldMeshes meshes, int mostCuts)
    {
        if (meshes.Count < LeastOverlap || !PlanCuts(meshes, Math.Clamp(meshes.Count / 256, 1, 32), []))
            return null;
        float[] cuts = new float[meshes.Count];
        PlanCuts(meshes, 1, cuts);
        double wanted = 1;
        for (int triangle = 0, mesh = 0; triangle < cuts.Length; triangle++)
        {
            // Pieces that are as short as they are wide gain nothing from another cut.
            meshes.Corners(triangle, ref mesh, out Vec3 a, out Vec3 b, out Vec3 c);
            if (cuts[triangle] > 0f)
                wanted += cuts[triangle] = Math.Min(cuts[triangle], 0.5f * Thinness.Of(a, b, c));
        }
        return new TrianglePieces(meshes, cuts, Math.Min(1, mostCuts / wanted));
    }

    public int TriangleOf(int piece) => _triangles[piece];

    public void Fill(int first, Span<WideBox> boxes)
    {
        int mesh = 0;
        for (int index = 0; index < boxes.Length; index++)
        {
            int piece = first + index, triangle = _triangles[piece], start = _starts[triangle], count = _starts[triangle + 1] - start;
            _meshes.Corners(triangle, ref mesh, out Vec3 a, out Vec3 b, out Vec3 c);
            boxes[index] = count == 1 ? WideBox.Around(a, b, c, piece) : WideBox.Of(Piece(a, b, c, piece - start, count), piece);
        }
    }

    /// <summary>Looks at one triangle in every <paramref name="stride"/>, and says whether thin ones crowd anywhere.</summary>
    /// <param name="cuts">Unless empty, it gets the number that each triangle should have.</param>
    private static bool PlanCuts(WorldMeshes meshes, int stride, Span<float> cuts)
    {
        using var scratch = new NativeArray<WideBox>(meshes.Count / stride);
        Span<WideBox> thin = scratch.Span;
        int count = 0;
        for (int sample = 0, mesh = 0; sample < thin.Length; sample++)
        {
            int triangle = Thinness.Sample(sample, stride);
            meshes.Corners(triangle, ref mesh, out Vec3 a, out Vec3 b, out Vec3 c);
            if (Thinness.Of(a, b, c) > Thinness.Least)
                thin[count++] = WideBox.Around(a, b, c, triangle);
        }
        return count > 0 && PlanCuts(thin, BoxRange.Measure(thin, 0, count), stride, float.MaxValue, depth: 0, cuts);
    }

    /// <param name="pieceSize">The least that any region about this one has asked for. A size is the root of a box's area.</param>
    private static bool PlanCuts(Span<WideBox> thin, in BoxRange range, int stride, float pieceSize, int depth, Span<float> cuts)
    {
        Span<WideBox> boxes = thin.Slice(range.First, range.Count);
        if (range.Count * stride < LeastOverlap || range.Count < 4 || depth == 64)
        {
            for (int index = 0; index < boxes.Length && !cuts.IsEmpty; index++)
                cuts[boxes[index].Primitive] = Math.Max(0f, MathF.Sqrt(boxes[index].Area) / pieceSize - 0.5f);
            return pieceSize < float.MaxValue;
        }

        // Where n boxes overlap, √n pieces of each part them. The cube of a size stands for a volume, since a flat box has none.
        float whole = range.Box.Area, cubes = 0f, fourths = 0f;
        foreach (ref readonly WideBox box in boxes)
        {
            float square = box.Area / whole;
            cubes += square * MathF.Sqrt(square);
            fourths += square * square;
        }
        if (cubes * stride >= LeastOverlap)
            pieceSize = Math.Min(pieceSize, fourths / cubes * MathF.Sqrt(whole / (cubes * stride)));
        range.Halve(thin, out BoxRange low, out BoxRange high);
        return PlanCuts(thin, low, stride, pieceSize, depth + 1, cuts) | PlanCuts(thin, high, stride, pieceSize, depth + 1, cuts);
    }

    /// <summary>The box of one of <paramref name="count"/> equal lengths of a triangle, along the longest side of its box.</summary>
    private static Bounds Piece(Vec3 a, Vec3 b, Vec3 c, int number, int count)
    {
        WideBox whole = WideBox.Around(a, b, c, 0), piece = WideBox.Empty;
        Vector128<float> size = whole.Max - whole.Min;
        int axis = size[0] >= size[1] && size[0] >= size[2] ? 0 : size[1] >= size[2] ? 1 : 2;
        float start = whole.Min[axis], from = size[axis] * ((float)number / count), to = size[axis] * ((number + 1f) / count);
        ReadOnlySpan<Vector128<float>> corners = [Wide(a), Wide(b), Wide(c), Wide(a)];
        for (int edge = 0; edge < 3; edge++)
        {
            Vector128<float> tail = corners[edge], head = corners[edge + 1];
            float first = tail[axis] - start, last = head[axis] - start;
            if (Math.Max(first, last) < from || Math.Min(first, last) > to || first == last)
                continue;
            Vector128<float> enters = tail + (head - tail) * ((Math.Clamp(first, from, to) - first) / (last - first));
            Vector128<float> leaves = tail + (head - tail) * ((Math.Clamp(last, from, to) - first) / (last - first));
            piece.Include(Native.Min(enters, leaves), Native.Max(enters, leaves));
        }
        Vector128<float> margin = Native.Max(Vector128.Abs(whole.Min), Vector128.Abs(whole.Max)) * Margin;
        return new WideBox(Native.Max(piece.Min - margin, whole.Min), Native.Min(piece.Max + margin, whole.Max)).ToBounds();
    }

    private static Vector128<float> Wide(Vec3 point) => Vector128.Create(point.X, point.Y, point.Z, 0f);
}

/// <summary>How badly a triangle fills its box.</summary>
internal static class Thinness
{
    /// <summary>A triangle of even sides has under 2, however it is turned.</summary>
    public const float Least = 8f;

    /// <summary>Half the surface of the box, over twice the area of the triangle; 0 if it has none, or is not finite.</summary>
    public static float Of(Vec3 a, Vec3 b, Vec3 c) =>
        WideBox.Around(a, b, c, 0).Area / Vec3.Cross(b - a, c - a).Length is var ratio and < float.MaxValue ? ratio : 0f;

    /// <summary>A triangle from each run of <paramref name="stride"/>, at no regular place, since meshes repeat their patterns.</summary>
    public static int Sample(int run, int stride) => run * stride + (int)((run * 0x9E3779B9L & uint.MaxValue) * stride >> 32);
}
