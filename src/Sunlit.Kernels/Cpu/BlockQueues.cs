using System.Numerics;
using Sunlit.Kernels.Classic.Integration;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>Joins the points of a block to <see cref="LightQueues{TDevice, TLane}"/>.</summary>
internal static unsafe class BlockQueues
{
    // The fields of Receivers as far as Diffuse, as far as Bound, and all.
    private const int DiffuseFields = 16;
    private const int BoundedFields = 17;
    private const int LobeFields = 29;

    [MethodImpl(Inline.Never)]
    public static void AddDirect(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site, SurfaceBlock* surface)
    {
        Receivers<VectorLanes>* points = &device.Scratch->Points;
        Fill(path, site, points);
        if (surface->Highlighted != 0)
            SetLobes(path, site, surface, points);
        Deal(device, Halvings(path) + LightQueue.Direct, lanes, points, surface->Highlighted != 0 ? LobeFields : DiffuseFields);
    }

    [MethodImpl(Inline.Never)]
    public static void AddVirtualLights(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site)
    {
        Receivers<VectorLanes>* points = &device.Scratch->Points;
        Fill(path, site, points);
        points->Bound = device.Data.Gi.Bound / VectorLanes.Max(site->Diffuse.Largest(), 1e-6f);
        Deal(device, Halvings(path) + LightQueue.Virtual, lanes, points, BoundedFields);
    }

    [MethodImpl(Inline.Never)]
    public static void AddOcclusion(CpuDevice device, uint lanes, PathBlock* path, SiteBlock* site)
    {
        ref readonly GiData gi = ref device.Data.Gi;
        Receivers<VectorLanes>* points = &device.Scratch->Points;
        Fill(path, site, points);
        points->Diffuse = path->Weight * site->Diffuse * (RgbLanes<VectorLanes>)(gi.Bright - gi.Dark);
        points->Bound = gi.Bound;
        lanes &= (uint)VectorLanes.Bits(SurfaceBlock.Shows(points->Diffuse));
        Deal(device, SampleCount.Doublings(path->Share * gi.Samples) + LightQueue.Occlusion, lanes, points, BoundedFields);
    }

    [MethodImpl(Inline.Never)]
    private static void Fill(PathBlock* path, SiteBlock* site, Receivers<VectorLanes>* points)
    {
        SequenceLanes<VectorLanes>.Point(
            SequenceLanes<VectorLanes>.Mix(path->Seed, Dimension.Lights), path->Index, out *(SquareLanes<VectorLanes>*)&points->OffsetX);
        points->Position = site->Above;
        points->Normal = site->Normal;
        points->Geometric = site->Geometric;
        points->Time = path->Time;
        points->Sample = (path->Sample + new Words(LaneIndex.Encode(0))).Bits;
        points->Diffuse = path->Weight * site->Diffuse * Scalar.InversePi;
        points->Lobes = LobeKind.None;
    }

    [MethodImpl(Inline.Never)]
    private static void SetLobes(PathBlock* path, SiteBlock* site, SurfaceBlock* surface, Receivers<VectorLanes>* points)
    {
        VectorLanes mask = VectorLanes.MaskOf(surface->Highlighted), isPhong = surface->Lobe.Is((uint)LobeKind.Phong);
        VectorLanes x = surface->LobeParameters.X, y = surface->LobeParameters.Y;
        VectorLanes ward = 4f * Scalar.Pi * x * y * VectorLanes.Sqrt(VectorLanes.Max(surface->Cosine, SurfacePoint.SmallestCosine));
        VectorLanes scale = VectorLanes.Select(isPhong, (x + 2f) * (1f / Scalar.TwoPi), 1f / ward);
        points->Specular = RgbLanes<VectorLanes>.Select(mask, path->Weight * surface->Specular * scale, default);
        points->Lobe = surface->Lobe.ToFloat() & mask;
        points->Axis = Vec3Lanes<VectorLanes>.Select(isPhong, surface->MirrorDirection, path->Direction);
        points->Tangent = site->U;
        points->SharpnessX = VectorLanes.Select(isPhong, x, 1f / x) & mask;
        points->SharpnessY = VectorLanes.AndNot(1f / y, isPhong) & mask;
        points->Bound = 0f;
        points->Lobes = surface->Lobes;
    }

    /// <summary>Those of <see cref="Effort.Of"/>.</summary>
    [MethodImpl(Inline.Always)]
    private static Words Halvings(PathBlock* path)
    {
        VectorLanes halvings = 127f - (new Words(path->Share * SampleCount.Rounding) >> 23).ToFloat();
        halvings = VectorLanes.Min(VectorLanes.Max(halvings, 0f), Effort.BounceLevel - 1);
        return Words.Select((path->Depth & 255u).Is(0u), Words.Truncate(halvings), Effort.BounceLevel);
    }

    [MethodImpl(Inline.Always)]
    private static void Deal(CpuDevice device, Words queues, uint lanes, Receivers<VectorLanes>* points, int fields)
    {
        while (lanes != 0)
        {
            int number = queues.Get(BitOperations.TrailingZeroCount(lanes));
            uint same = lanes & (uint)VectorLanes.Bits(queues.Is((uint)number));
            lanes &= ~same;
            Join(device, number, same, points, fields);
        }
    }

    [MethodImpl(Inline.Never)]
    private static void Join(CpuDevice device, int number, uint lanes, Receivers<VectorLanes>* points, int fields)
    {
        var queue = (Receivers<VectorLanes>*)Unsafe.AsPointer(ref device.Queue(number));
        int count = queue->Count, total = count + BitOperations.PopCount(lanes);

        // Turned so that the lanes which do not fit come round to the front.
        Integers order = Register.Permute(Register.SetBits(lanes, device.SetBits), Integers.Indices - Simd.Create(count));
        Fill(queue, count, order, points, fields);
        queue->Count = Math.Min(total, VectorLanes.Width);
        if (total >= VectorLanes.Width)
            LightQueues<CpuDevice, VectorLanes>.Flush(device, number, ref device.Scratch->Light);
        if (total <= VectorLanes.Width)
            return;
        Fill(queue, 0, order, points, fields);
        queue->Count = total - VectorLanes.Width;
    }

    [MethodImpl(Inline.Always)]
    private static void Fill(Receivers<VectorLanes>* queue, int count, Integers order, Receivers<VectorLanes>* points, int fields)
    {
        Floats kept = Register.AsFloats(Simd.LessThan(Integers.Indices, Simd.Create(count)));
        queue->Lobe &= new VectorLanes(kept);
        queue->Lobes |= points->Lobes;
        for (Floats* from = (Floats*)points, to = (Floats*)queue, end = to + fields; to < end; from++, to++)
            *to = Register.Select(kept, *to, Register.AsFloats(Register.Permute(Register.AsIntegers(*from), order)));
    }
}
