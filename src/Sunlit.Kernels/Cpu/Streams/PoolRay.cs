using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu.Streams;

/// <summary>What the leaves of the tree that a ray is in hold.</summary>
internal enum LeafKind
{
    Triangles,
    Instances,
    Others,
}

/// <summary>
/// One ray of a <see cref="RayPool"/>, with all that it needs to go on by itself. Its stack follows it in memory: the links that wait,
/// and then the distance at which each begins.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct PoolRay : IRayAtLeaf
{
    /// <summary>The link at the bottom of every stack.</summary>
    public const int End = int.MinValue;

    /// <summary>The link under a shape's root, at which the ray returns to the tree of instances.</summary>
    public const int Leave = End + 1;

    /// <summary>As in <see cref="Slabs"/>. The spare lane picks the ray's octant from <see cref="BvhLayout.Orders"/>.</summary>
    public Vector128<float> Scale;

    public Vector128<float> Shift;

    /// <summary>The link to visit next, above those that wait.</summary>
    public int* Top;

    public float* Nodes;
    public Triangle* Triangles;
    public LeafKind Leaves;
    public int Instance;

    /// <summary>In the space of the present tree. The spare lane is <see cref="RayLanes{TLane}.Speed"/>.</summary>
    public Vector128<float> Origin;

    /// <summary>The spare lane is <see cref="Limit"/>.</summary>
    public Vector128<float> Direction;

    public HitLanes<VectorLanes>* Hits;
    public ShapeData* Shape;
    public int Lane;
    public int Number;

    /// <summary>The tree of instances for the ray's time.</summary>
    public float* ObjectNodes;

    public Vector128<float> WorldScale;
    public Vector128<float> WorldShift;
    public Vector128<float> WorldOrigin;
    public Vector128<float> WorldDirection;

    public ref float Limit
    {
        [MethodImpl(Inline.Always)]
        get => ref ((float*)Unsafe.AsPointer(ref Direction))[3];
    }

    /// <summary>The triangles of the leaf that is on top.</summary>
    public readonly Triangle* Leaf
    {
        [MethodImpl(Inline.Always)]
        get => Triangles + (uint)BvhLayout.LeafFirst(*Top);
    }

    public float* Words
    {
        [MethodImpl(Inline.Always)]
        get => (float*)Unsafe.AsPointer(ref Origin);
    }

    [MethodImpl(Inline.Always)]
    public static int* Bottom(PoolRay* ray) => (int*)(ray + 1);

    /// <summary>The spare lanes of the arguments are ignored.</summary>
    [MethodImpl(Inline.Always)]
    public void Aim(Vector128<float> origin, Vector128<float> direction, float limit)
    {
        Vector128<float> size = Vector128.Abs(direction);
        Vector128<float> scale =
            Vector128<float>.One / (Native.Max(size, Vector128.Create(BvhLayout.SmallestStep)) | (direction & Vector128.Create(-0f)));
        int octant = (int)direction.ExtractMostSignificantBits() & 7;
        Scale = scale.AsInt32().WithElement(3, octant * BvhLayout.OrderBits).AsSingle();
        Shift = -origin * scale;
        Origin = origin.WithElement(3, size[0] + size[1] + size[2]);
        Direction = direction.WithElement(3, limit);
    }

    [MethodImpl(Inline.Always)]
    public void AimInto(Transform* toObject) =>
        AimInto(toObject, (float*)Unsafe.AsPointer(ref WorldOrigin), (float*)Unsafe.AsPointer(ref WorldDirection));

    [MethodImpl(Inline.Never)]
    public void Turn(Transform* turn) => AimInto(turn, (float*)Unsafe.AsPointer(ref Origin), (float*)Unsafe.AsPointer(ref Direction));

    [MethodImpl(Inline.Always)]
    private void AimInto(Transform* toObject, float* origin, float* direction)
    {
        // The last column is loaded from one float earlier, so as to read nothing beyond the matrix.
        Vector128<float> x = Vector128.Load(&((float*)toObject)[0]), y = Vector128.Load(&((float*)toObject)[3]);
        Vector128<float> z = Vector128.Load(&((float*)toObject)[6]);
        Vector128<float> start = Vector128.Shuffle(Vector128.Load(&((float*)toObject)[8]), Vector128.Create(1, 2, 3, 3));
        start = Native.MultiplyAdd(y, Vector128.Create(origin[1]), Native.MultiplyAdd(x, Vector128.Create(origin[0]), start));
        Vector128<float> way = Native.MultiplyAdd(y, Vector128.Create(direction[1]), x * direction[0]);
        Aim(Native.MultiplyAdd(z, Vector128.Create(origin[2]), start), Native.MultiplyAdd(z, Vector128.Create(direction[2]), way), Limit);
    }

    /// <summary>Fills every lane of a packet with this ray.</summary>
    [MethodImpl(Inline.Always)]
    public static void Spread(Vector128<float> origin, Vector128<float> direction, out RayLanes<VectorLanes> rays)
    {
        rays.Origin = new Vec3(origin[0], origin[1], origin[2]);
        rays.Direction = new Vec3(direction[0], direction[1], direction[2]);
        rays.Speed = origin[3];
    }
}
