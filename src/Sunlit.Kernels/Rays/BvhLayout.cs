namespace Sunlit.Kernels.Rays;

/// <summary>
/// A node of the wide BVH is 64 words: for its eight children, a row of each of the fields below. Boxes are a centre and a half
/// size, so that a slab test is three multiply-adds an axis, whichever way each ray of a packet points. The root is node 0.
/// </summary>
internal static class BvhLayout
{
    public const int Width = 8;
    public const int Words = 64;

    public const int CenterX = 0;
    public const int CenterY = 8;
    public const int CenterZ = 16;
    public const int HalfX = 24;
    public const int HalfY = 32;
    public const int HalfZ = 40;

    /// <summary>Integers: a node's number, or a negative <see cref="Leaf"/>.</summary>
    public const int Links = 48;

    /// <summary>
    /// Integers: the children from far to near, with <see cref="OrderBits"/> for each octant of directions (Fuetterling 2017). An
    /// octant has a bit for each axis on which a ray goes backwards. The top byte is the <see cref="ChildCount"/>.
    /// </summary>
    public const int Orders = 56;

    public const int OrderBits = 3;
    public const int CountShift = 24;

    /// <summary>The half size of an unused child, which no ray can hit.</summary>
    public const float EmptyHalf = -1e20f;

    public const int MaximumLeafSize = 8;
    public const int MaximumDepth = 32;
    public const int StackSize = MaximumDepth * (Width - 1) + Width + 1;

    /// <summary>A smaller part of a direction is taken as this, so that its reciprocal is finite.</summary>
    public const float SmallestStep = 1e-14f;

    /// <summary>Moving the far end of a slab test on by this many float steps covers its rounding error.</summary>
    public const int SlackSteps = 8;

    /// <summary>How many of the children, from the first, are in use.</summary>
    [MethodImpl(Inline.Always)]
    public static int ChildCount(int order) => order >> CountShift;

    public static int Leaf(int first, int count) => ~((first << 3) | (count - 1));

    [MethodImpl(Inline.Always)]
    public static int LeafFirst(int link) => ~link >> 3;

    [MethodImpl(Inline.Always)]
    public static int LeafCount(int link) => (~link & 7) + 1;
}
