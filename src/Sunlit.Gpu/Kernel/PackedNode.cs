using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sunlit.Kernels.Rays;

namespace Sunlit.Gpu.Kernel;

/// <summary>
/// A node of the wide BVH as a GPU reads it: 96 bytes for the CPU's 256, in loads of 16. Each side of a child's box is a byte on a grid
/// over the node, rounded outwards (after Ylitie and others 2017).
/// </summary>
internal struct PackedNode
{
    public const int Size = 96;

    /// <summary>Where the links begin, in words. A walk reads only the one that it follows.</summary>
    public const int FirstLink = 16;

    private const int LargestStep = 255;

    // In steps. It covers the rounding where a ray starts so near a side that its way from the corner all but cancels.
    private const double Margin = 1e-3;

    /// <summary>The grid's corner; then a byte for the exponent of its step on each axis, and one with a bit for each child.</summary>
    public Quad Grid;

    /// <summary>The low sides of the children in the first two words, and the high sides in the others.</summary>
    public Quad X, Y, Z;

    public Quad FirstLinks, LastLinks;

    public static void Pack(ReadOnlySpan<float> words, Span<PackedNode> nodes)
    {
        for (int index = 0; index < nodes.Length; index++)
        {
            ReadOnlySpan<float> node = words.Slice(index * BvhLayout.Words, BvhLayout.Words);
            int children = 0;
            for (int child = 0; child < BvhLayout.Width; child++)
                children |= node[BvhLayout.HalfX + child] >= 0f ? 1 << child : 0;
            ref PackedNode packed = ref nodes[index];
            int x = PackAxis(node[BvhLayout.CenterX..], node[BvhLayout.HalfX..], children, out packed.Grid.A, out packed.X);
            int y = PackAxis(node[BvhLayout.CenterY..], node[BvhLayout.HalfY..], children, out packed.Grid.B, out packed.Y);
            int z = PackAxis(node[BvhLayout.CenterZ..], node[BvhLayout.HalfZ..], children, out packed.Grid.C, out packed.Z);
            packed.Grid.D = x | y << 8 | z << 16 | children << 24;
            ReadOnlySpan<Quad> links = MemoryMarshal.Cast<float, Quad>(node[BvhLayout.Links..]);
            (packed.FirstLinks, packed.LastLinks) = (links[0], links[1]);
        }
    }

    /// <summary>Gives the step's exponent, as a float holds it.</summary>
    private static int PackAxis(ReadOnlySpan<float> centers, ReadOnlySpan<float> halves, int children, out int corner, out Quad sides)
    {
        double least = float.MaxValue, most = float.MinValue;
        for (int child = 0; child < BvhLayout.Width; child++)
        {
            double half = halves[child];
            if ((children >> child & 1) != 0)
                (least, most) = (Math.Min(least, centers[child] - half), Math.Max(most, centers[child] + half));
        }
        float start = (float)least <= least ? (float)least : MathF.BitDecrement((float)least);
        int exponent = most > start ? Math.Clamp(Math.ILogB((most - start) / (LargestStep - 1)) + 1, -126, 127) : -126;
        double perUnit = Math.ScaleB(1.0, -exponent);
        corner = BitConverter.SingleToInt32Bits(start);
        sides = default;
        Span<byte> steps = MemoryMarshal.AsBytes(new Span<Quad>(ref sides));
        for (int child = 0; child < BvhLayout.Width; child++)
        {
            double center = (double)centers[child] - start;
            steps[child] = (byte)Math.Clamp(Math.Floor((center - halves[child]) * perUnit - Margin), 0, LargestStep);
            steps[BvhLayout.Width + child] = (byte)Math.Clamp(Math.Ceiling((center + halves[child]) * perUnit + Margin), 0, LargestStep);
        }
        return exponent + 127;
    }
}

/// <summary>Sixteen bytes that lie on a multiple of sixteen.</summary>
internal unsafe struct Quad
{
    public int A, B, C, D;

    /// <summary>Only for memory that no kernel writes. <see cref="Compiling.VectorLoads"/> makes this one instruction.</summary>
    [MethodImpl(Inline.Never)]
    public static Quad ReadAligned(byte* address) => *(Quad*)address;
}
