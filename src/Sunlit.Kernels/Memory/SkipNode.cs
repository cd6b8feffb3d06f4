namespace Sunlit.Kernels.Memory;

/// <summary>
/// A node of a binary tree that is stored depth first, and so is walked without a stack: the next entry is the first child,
/// and <see cref="Skip"/> is the entry after the whole subtree. Lights and photons are found this way.
/// </summary>
/// <param name="First">The node holds the items from this one on.</param>
internal readonly record struct SkipNode(Bounds Box, int Skip, int First, int Count)
{
    [MethodImpl(Inline.Always)]
    public bool IsLeaf(int index) => Skip == index + 1;

    [MethodImpl(Inline.Always)]
    public float DistanceSquared(Vec3 point) => (point - Vec3.Min(Vec3.Max(point, Box.Min), Box.Max)).LengthSquared;
}
