using System.Numerics;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Collects the rays that enter a Julia set from many packets, and marches them together. The slowest ray of a packet takes several times
/// the steps of most, so after each step those that go on are closed up into full blocks.
/// </summary>
internal unsafe struct LateMarching(Vector256<int>* setBits)
{
    private LaneList _rays = LaneList.Allocate(sizeof(Block) / sizeof(Floats), VectorLanes.Width, setBits);
    private ShapeData* _julia;
    private int _instance;

    /// <summary>The hits of the packets, for rays that want the nearest. It is null while no answer can wait.</summary>
    public HitLanes<VectorLanes>* Hits;

    /// <summary>Or their light, for shadow rays.</summary>
    public LateLight* Lights;

    public readonly void Free() => _rays.Free();

    /// <param name="packet">Its number among the hits or the lights.</param>
    [MethodImpl(Inline.Never)]
    public void Adopt(ShapeData* julia, int packet, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        if (_instance != hits.Current)
            Finish();
        _julia = julia;
        _instance = hits.Current;
        Block block;
        Unsafe.SkipInit(out block.March);
        if (!block.March.Start(ref rays, ref hits))
            return;
        block.Owner = Integers.Indices + Simd.Create(packet * VectorLanes.Width);
        block.Steps = 0f;
        _rays.Reserve();
        _rays.Add((uint)VectorLanes.Bits(block.March.Position < block.March.Line.High), &block);
    }

    [MethodImpl(Inline.Never)]
    public void Finish()
    {
        while (_rays.Count > 0)
        {
            int count = _rays.Count;
            _rays.Count = 0;
            for (int first = 0; first < count; first += VectorLanes.Width)
            {
                Block block;
                VectorLanes marching = VectorLanes.MaskOf(_rays.Read(first, count, &block)), arrived = default;
                block.March.Step(*_julia, ref marching, ref arrived);
                block.March.Step(*_julia, ref marching, ref arrived);
                block.Steps += 2f;
                _rays.Add((uint)VectorLanes.Bits(marching & (block.Steps < Julia.MaximumSteps)), &block);
                if (VectorLanes.Any(arrived))
                    Record((uint)VectorLanes.Bits(arrived), &block);
            }
        }
    }

    [MethodImpl(Inline.Never)]
    private readonly void Record(uint lanes, Block* block)
    {
        VectorLanes distances = block->March.Distance;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            (int packet, int own) = Math.DivRem(((int*)&block->Owner)[lane], VectorLanes.Width);
            float distance = VectorLanes.At(ref distances, lane);
            if (distance >= VectorLanes.At(ref block->March.Limit, lane))
                continue;
            if (Lights != null)
                Lights[packet].Blocked |= 1u << own;
            else if (distance < VectorLanes.At(ref Hits[packet].Limit, own))
                Hits[packet].Record(own, distance, 0f, 0f, _instance, 0);
        }
    }

    private struct Block
    {
        public JuliaMarch<VectorLanes> March;
        public Integers Owner;
        public VectorLanes Steps;
    }
}
