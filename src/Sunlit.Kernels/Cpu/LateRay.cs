using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu;

/// <summary>A shadow ray that has left its packet, with all that it needs to go on through a tree of triangles by itself.</summary>
[StructLayout(LayoutKind.Sequential, Size = Bytes)]
internal unsafe struct LateRay : IRayAtLeaf
{
    /// <summary>The link at the bottom of every stack.</summary>
    public const int End = int.MaxValue;

    // An odd number of cache lines, so that the rays of a pool spread over all the sets of the cache.
    private const int Bytes = 19 * 64;

    private const int StackSize = 1 + Strays.Capacity + BvhLayout.StackSize + BvhLayout.Width;

    /// <summary>As in <see cref="Slabs"/>.</summary>
    public Vec3 Scale;

    public Vec3 Shift;

    // Each vector and the number after it are loaded as one.
    public Vec3 Origin;
    public float Speed;
    public Vec3 Direction;
    public float Limit;
    public float* Nodes;
    public Triangle* Triangles;

    /// <summary>The link to visit next, above those that wait.</summary>
    public int* Top;

    /// <summary>Where to set <see cref="Bit"/> if the ray is blocked.</summary>
    public uint* Blocked;

    public uint Bit;
    public fixed int Stack[StackSize];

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

    /// <summary>Pops the leaf, given which of its triangles were hit, and gives the next link. It does not branch.</summary>
    [MethodImpl(Inline.Always)]
    public int LeaveLeaf(uint hit)
    {
        int isBlocked = -(int)hit >> 31;
        *Blocked |= Bit & (uint)isBlocked;
        return (*--Top & ~isBlocked) | (End & isBlocked);
    }

    [MethodImpl(Inline.Always)]
    public void CopyLane(int lane, Slabs* slabs, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        Scale = new Vec3(((float*)&slabs->ScaleX)[lane], ((float*)&slabs->ScaleY)[lane], ((float*)&slabs->ScaleZ)[lane]);
        Shift = new Vec3(((float*)&slabs->ShiftX)[lane], ((float*)&slabs->ShiftY)[lane], ((float*)&slabs->ShiftZ)[lane]);
        Origin = rays.Origin.Get(lane);
        Speed = VectorLanes.At(ref rays.Speed, lane);
        Direction = rays.Direction.Get(lane);
        Limit = VectorLanes.At(ref hits.Limit, lane);
        Bit = 1u << lane;
    }

    /// <summary>Puts the chosen links above <paramref name="top"/> without a branch, and gives the new top.</summary>
    [MethodImpl(Inline.Always)]
    public static int* Push(int* top, Vector256<int>* setBits, Vector256<int> links, uint chosen)
    {
        Native.Permute(links, setBits[chosen]).Store(top + 1);
        return top + (uint)System.Numerics.BitOperations.PopCount(chosen);
    }
}
