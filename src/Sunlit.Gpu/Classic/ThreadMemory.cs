using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Lanes;
using Sunlit.Kernels.Rays;

namespace Sunlit.Gpu.Classic;

/// <summary>What one thread reports of one batch. The host adds these up, so that threads never contend for a counter.</summary>
internal struct Tally
{
    public uint NearestRays;
    public uint ShadowRays;

    /// <summary>Not 0 if the stack of pending rays was too small, which makes the batch's results wrong.</summary>
    public int Overflowed;
}

/// <summary>What one thread works on. It is a local variable, which a GPU interleaves so that neighbouring threads read together.</summary>
internal unsafe struct ThreadMemory
{
    public byte* Request;
    public byte* Probe;

    /// <summary>The thread's part of the buffer of pending rays, whose size depends on the scene.</summary>
    public byte* Pending;

    /// <summary>The stack of the walk over instances, and after it that of the walk over primitives.</summary>
    public byte* Visits;

    public int HasProbes;
    public int PendingCount;
    public int PendingCapacity;
    public Tally Tally;
    public SampleResult Result;
    public CacheFinding Finding;
    public PathRay Ray;
    public Hit Hit;
    public Receivers<SingleLane> Queue;
}
