using System.Runtime.CompilerServices;

namespace Sunlit.Rendering.Baking.Texels;

/// <summary>
/// Knows every face that covers any part of each texel, however thin the face. Texels are numbered row by row from the bottom left.
/// Faces are numbered on from one target to the next, and where they overlap, the first wins.
/// </summary>
internal sealed class TexelMap
{
    // A chain of faces is Empty, a face's own number for the last of them, or FirstLink less the number of a link.
    private const int Empty = -1;
    private const int FirstLink = -2;

    // A face that reaches less far than this into a texel only touches it, but for the rounding of its UVs.
    private const double Touch = 2e-3;

    // Points are kept this far inside their face, in its own weights: on its edge they may lie in the plane of the wall that meets it.
    private const float Inset = 1e-5f;

    private readonly int[] _chains;
    private readonly List<int> _linkFaces = [];
    private readonly List<int> _linkRests = [];

    public TexelMap(BakeTarget[] targets, int width, int height)
    {
        (Width, Height) = (width, height);
        _chains = GC.AllocateUninitializedArray<int>(width * height);
        Array.Fill(_chains, Empty);
        Faces = new TexelTriangle[targets.Sum(target => target.Mesh.FaceCount)];
        int next = 0;
        foreach (BakeTarget target in targets)
        {
            Vec2 Place(int corner) => new(target.Mesh.UvAt(corner).X * width, target.Mesh.UvAt(corner).Y * height);
            for (int corner = 0; corner < target.Mesh.Triangles.Length; corner += 3)
                Faces[next++] = new TexelTriangle(Place(corner), Place(corner + 1), Place(corner + 2));
        }
        for (int face = Faces.Length - 1; face >= 0; face--)
        {
            if (Faces[face].HasArea)
                Draw(face);
        }
    }

    public int Width { get; }
    public int Height { get; }
    public TexelTriangle[] Faces { get; }

    public bool IsFull => Array.IndexOf(_chains, Empty) < 0;

    public bool IsCovered(int texel) => _chains[texel] != Empty;

    /// <summary>The texel at a point, or the nearest one to a point outside the map.</summary>
    [MethodImpl(Inline.Always)]
    public int TexelAt(Vec2 point) => Math.Clamp((int)point.Y, 0, Height - 1) * Width + Math.Clamp((int)point.X, 0, Width - 1);

    public Vec2 CentreOf(int texel) => new(texel % Width + 0.5f, texel / Width + 0.5f);

    /// <summary>Finds the face at a point of a texel.</summary>
    [MethodImpl(Inline.Always)]
    public bool TryFind(int texel, Vec2 point, out MeshSpot spot)
    {
        for (int chain = _chains[texel]; chain != Empty;)
        {
            int face = Next(ref chain);
            Vec2 weights = Faces[face].Weights(point);
            if (weights.X >= -Inset && weights.Y >= -Inset && weights.X + weights.Y <= 1f + Inset)
            {
                spot = Within(face, weights);
                return true;
            }
        }
        spot = default;
        return false;
    }

    /// <summary>The spot at a point of a covered texel or, if no face is there, the middle of its largest piece of a face.</summary>
    [MethodImpl(Inline.Always)]
    public MeshSpot SpotAt(int texel, Vec2 point) => TryFind(texel, point, out MeshSpot spot) ? spot : LargestPiece(texel);

    /// <summary>Writes the texels that touch this one, at a side or a corner, and gives their count.</summary>
    public int Neighbours(int texel, Span<int> found)
    {
        int column = texel % Width, row = texel / Width, count = 0;
        for (int y = Math.Max(0, row - 1); y <= Math.Min(Height - 1, row + 1); y++)
        {
            for (int x = Math.Max(0, column - 1); x <= Math.Min(Width - 1, column + 1); x++)
            {
                if (x != column || y != row)
                    found[count++] = y * Width + x;
            }
        }
        return count;
    }

    [MethodImpl(Inline.Always)]
    private static MeshSpot Within(int face, Vec2 weights)
    {
        float u = Scalar.Max(weights.X, Inset), v = Scalar.Max(weights.Y, Inset);
        float scale = u + v > 1f - Inset ? (1f - Inset) / (u + v) : 1f;
        return new MeshSpot(face, u * scale, v * scale);
    }

    /// <summary>The cells from 0 to <paramref name="count"/> that a range reaches into, which is one even if it has no length.</summary>
    private static (int First, int End) Cells(double low, double high, int count)
    {
        double first = Math.Floor(low + Touch), end = Math.Max(first + 1, Math.Ceiling(high - Touch));
        return ((int)Math.Clamp(first, 0, count), (int)Math.Clamp(end, 0, count));
    }

    [MethodImpl(Inline.Always)]
    private int Next(ref int chain)
    {
        int face = chain >= 0 ? chain : _linkFaces[FirstLink - chain];
        chain = chain >= 0 ? Empty : _linkRests[FirstLink - chain];
        return face;
    }

    private MeshSpot LargestPiece(int texel)
    {
        MeshSpot best = default;
        float largest = -1f;
        for (int chain = _chains[texel]; chain != Empty;)
        {
            int face = Next(ref chain);
            float area = Faces[face].Clip(texel % Width, texel / Width, out Vec2 middle);
            if (area > largest)
                (best, largest) = (Within(face, Faces[face].Weights(middle)), area);
        }
        return best;
    }

    /// <summary>Puts a face at the head of its texels' chains. Where it covers a texel whole, the rest of the chain is dropped.</summary>
    private void Draw(int face)
    {
        TexelTriangle triangle = Faces[face];
        (int firstRow, int endRow) = Cells(triangle.Bottom, triangle.Top, Height);
        for (int row = firstRow; row < endRow; row++)
        {
            (double left, double right) = triangle.Extent(Math.Min(row, triangle.Top), row + 1);
            (int first, int end) = Cells(left, right, Width);
            Span<int> line = _chains.AsSpan(row * Width, Width);
            (int firstWhole, int endWhole) = end - first > 2 ? WholeCells(triangle, row, first, end) : (end, end);
            line[firstWhole..endWhole].Fill(face);
            Prepend(face, line[first..firstWhole]);
            Prepend(face, line[endWhole..end]);
        }
    }

    private static (int First, int End) WholeCells(in TexelTriangle triangle, int row, int first, int end)
    {
        (double Left, double Right) below = triangle.Extent(row, row), above = triangle.Extent(row + 1, row + 1);
        int firstWhole = (int)Math.Clamp(Math.Ceiling(Math.Max(below.Left, above.Left)), first, end);
        return (firstWhole, (int)Math.Clamp(Math.Floor(Math.Min(below.Right, above.Right)), firstWhole, end));
    }

    private void Prepend(int face, Span<int> texels)
    {
        foreach (ref int chain in texels)
        {
            if (chain == Empty)
            {
                chain = face;
                continue;
            }
            _linkFaces.Add(face);
            _linkRests.Add(chain);
            chain = FirstLink - (_linkFaces.Count - 1);
        }
    }
}
