using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu;

/// <summary>What the rays of one packet add to their samples, unless they turn out to be blocked.</summary>
internal struct LateLight
{
    public RgbLanes<VectorLanes> Light;
    public VectorLanes Sample;
    public uint Open;
    public uint Blocked;
}

/// <summary>
/// Collects the stray shadow rays of many packets for <see cref="LateTraversal"/>, and keeps their light until it is done. The light of
/// packets without strays waits here too, so that the order of the sums, and so their rounding, does not depend on the trees.
/// </summary>
internal unsafe struct LateShadows
{
    public const int RayCapacity = 128;
    public const int LightCapacity = 64;

    public LateRay* Rays;
    public LateLight* Lights;
    public LateRay** AtNodes;
    public LateRay** AtLeaves;
    public Vector256<int>* SetBits;

    public LateMarching Marching;

    private int _rayCount;
    private int _lightCount;

    /// <summary>The number that the packet being traced will have among the lights.</summary>
    public readonly int Packet => _lightCount;

    /// <summary>Takes over the live rays among the strays, each with the subtrees that it has still to visit.</summary>
    [MethodImpl(Inline.Never)]
    public void Adopt(
        float* nodes, Triangle* triangles, Strays* strays, int count,
        Slabs* slabs, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        uint leaving = 0;
        for (int index = 0; index < count; index++)
            leaving |= strays->Rays[index];
        leaving &= (uint)VectorLanes.Bits(hits.Alive);
        if (_rayCount + VectorLanes.Width > RayCapacity)
            Trace();
        LateRay* ray = Rays + _rayCount;
        _rayCount += BitOperations.PopCount(leaving);
        for (; leaving != 0; leaving &= leaving - 1, ray++)
        {
            int lane = BitOperations.TrailingZeroCount(leaving);
            ray->CopyLane(lane, slabs, ref rays, ref hits);
            ray->Nodes = nodes;
            ray->Triangles = triangles;
            ray->Blocked = &Lights[_lightCount].Blocked;
            int* top = ray->Stack;
            *top = LateRay.End;
            for (int first = 0; first < count; first += Vector256<int>.Count)
            {
                uint entered = (Vector256.Load(strays->Rays + first) << (31 - lane)).AsSingle().ExtractMostSignificantBits();
                top = LateRay.Push(top, SetBits, Vector256.Load(strays->Links + first), entered & (uint)((1L << (count - first)) - 1));
            }
            ray->Top = top;
        }
    }

    [MethodImpl(Inline.Always)]
    public void Promise(in RgbLanes<VectorLanes> light, VectorLanes open, VectorLanes sample, SampleResult* results)
    {
        LateLight* late = Lights + _lightCount++;
        late->Light = light;
        late->Sample = sample;
        late->Open = (uint)VectorLanes.Bits(open);
        if (_lightCount == LightCapacity)
            Settle(results);
    }

    /// <summary>Finishes every ray, and adds the light that gets through.</summary>
    [MethodImpl(Inline.Never)]
    public void Settle(SampleResult* results)
    {
        Trace();
        Marching.Finish();
        for (LateLight* late = Lights, end = Lights + _lightCount; late < end;)
        {
            // Packets in a row mostly light the same points, and are summed in lanes first.
            VectorLanes sample = late->Sample;
            Floats red = default, green = default, blue = default;
            uint reached = 0;
            do
            {
                uint open = late->Open & ~late->Blocked;
                Floats mask = VectorLanes.MaskOf(open).Value;
                red += late->Light.R.Value & mask;
                green += late->Light.G.Value & mask;
                blue += late->Light.B.Value & mask;
                reached |= open;
                late->Blocked = 0;
            }
            while (++late < end && late->Sample.Value == sample.Value);
            Integers samples = Register.AsIntegers(sample.Value) + Simd.Create(LaneIndex.Decode(0f));
            Rows.Add(results, (uint*)&samples, reached, new RgbLanes<VectorLanes>(new(red), new(green), new(blue)), 0f);
        }
        _lightCount = 0;
    }

    private void Trace()
    {
        LateTraversal.Finish(Rays, _rayCount, AtNodes, AtLeaves, SetBits);
        _rayCount = 0;
    }
}
