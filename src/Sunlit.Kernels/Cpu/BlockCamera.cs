using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Sampling;
using Words = Sunlit.Kernels.Lanes.WordLanes<Sunlit.Kernels.Cpu.Vectors.VectorLanes>;

namespace Sunlit.Kernels.Cpu;

/// <summary>
/// Fills a wave with the camera's rays. Each step is one long chain of dependent instructions, so it is taken for all the blocks before
/// the next, which lets the processor work on several at once.
/// </summary>
internal static unsafe class BlockCamera
{
    private const int Moments = 16;

    [MethodImpl(Inline.Never)]
    public static void Aim(WorkerMemory* memory, int first, int count)
    {
        ref readonly CameraData camera = ref memory->Scene.Camera;
        PathBlock* paths = memory->Blocks, end = paths + (count + VectorLanes.Width - 1) / VectorLanes.Width;
        for (PathBlock* path = paths; path < end; path++)
        {
            path->Sample = PathBlock.Number(first + (int)(path - paths) * VectorLanes.Width, first + count, out VectorLanes used);
            path->Reach = VectorLanes.Select(used, Scalar.Unlimited, HitLanes<VectorLanes>.Finished);
            Start(memory, path);
        }
        if (camera.Exposure > 0f)
        {
            Draw(paths, end, Dimension.Time);
            for (PathBlock* path = paths; path < end; path++)
                path->Time = Random(path)->X;
            if (memory->Scene.Geometry.MotionKeys.Length > 0)
                SortByTime(memory, first, count);
            for (PathBlock* path = paths; path < end; path++)
                path->Time = camera.TimeAt(path->Time);
        }
        if (camera.Lens == LensKind.ThinLens)
            Draw(paths, end, Dimension.Lens);
        for (PathBlock* path = paths; path < end; path++)
        {
            Lens<CpuDevice, VectorLanes>.Aim(
                new CpuDevice(memory), camera, *Place(path), *Random(path), path->Time, out path->Origin, out path->Direction,
                out VectorLanes sees);
            path->Reach = VectorLanes.Select(sees, path->Reach, HitLanes<VectorLanes>.Finished);
            path->Weight = Rgb.White;
        }
    }

    // Both lie in fields that are not in use yet.
    [MethodImpl(Inline.Always)]
    private static SquareLanes<VectorLanes>* Place(PathBlock* path) => (SquareLanes<VectorLanes>*)&path->Weight;

    [MethodImpl(Inline.Always)]
    private static SquareLanes<VectorLanes>* Random(PathBlock* path) => (SquareLanes<VectorLanes>*)&path->Doublings;

    /// <summary>Turns the numbers of paths, which stand in <see cref="PathBlock.Sample"/>, into their requests.</summary>
    [MethodImpl(Inline.Never)]
    private static void Start(WorkerMemory* memory, PathBlock* path)
    {
        Words number = path->Sample;
        uint repeats = (uint)memory->Repeats;
        if (repeats > 1)
            path->Sample = Words.Truncate((number.ToFloat() + 0.5f) * (1f / repeats));
        if (VectorLanes.Bits(path->Sample.Is((uint)path->Sample.Get(0))) == (1 << VectorLanes.Width) - 1)
        {
            SampleRequest* only = memory->Requests + path->Sample.Get(0);
            Place(path)->X = only->X;
            Place(path)->Y = only->Y;
            path->Seed = only->Seed;
            path->Index = only->Index;
            path->Share = only->Share;
        }
        else
        {
            Words places = path->Sample * (uint)(sizeof(SampleRequest) / sizeof(float));
            Rows.Load(memory->Requests, places, &path->Weight);
            (path->Seed.Bits, path->Index.Bits) = (path->Weight.B, path->Share);
            Rows.Load((float*)memory->Requests + 1, places, out RowLanes<VectorLanes> request);
            path->Share = request.W;
        }
        path->Index = path->Index * repeats + number + path->Sample * (uint)-repeats;
        path->Depth = 0u;
        path->Kind = (uint)RayKind.Camera;
        path->Clamp = 0f;
        path->Time = memory->Scene.Camera.ShutterOpen;
    }

    private static void Draw(PathBlock* paths, PathBlock* end, uint dimension)
    {
        for (PathBlock* path = paths; path < end; path++)
            path->Origin.X = SequenceLanes<VectorLanes>.Mix(path->Seed, dimension).Bits;
        for (PathBlock* path = paths; path < end; path++)
            SequenceLanes<VectorLanes>.Point(*(Words*)&path->Origin.X, path->Index, out *Random(path));
    }

    /// <summary>Rays of one moment see things in one place, and so stay together in a packet.</summary>
    [MethodImpl(Inline.Never)]
    private static void SortByTime(WorkerMemory* memory, int first, int count)
    {
        float* times = stackalloc float[2 * WorkerMemory.WaveCapacity + VectorLanes.Width], sorted = times + WorkerMemory.WaveCapacity;
        byte* moments = stackalloc byte[WorkerMemory.WaveCapacity];
        int* starts = stackalloc int[Moments + 1];
        new Span<int>(starts, Moments + 1).Clear();
        PathBlock* path = memory->Blocks;
        for (int ray = 0; ray < count; ray += VectorLanes.Width)
            Simd.Store(path++->Time.Value, times + ray);
        for (int ray = 0; ray < count; ray++)
        {
            moments[ray] = (byte)(BitConverter.SingleToInt32Bits(times[ray] + 1f) >> 19 & (Moments - 1));
            starts[moments[ray] + 1]++;
        }
        for (int moment = 1; moment < Moments; moment++)
            starts[moment] += starts[moment - 1];
        Simd.Store(Simd.Create((uint)first), memory->Places + count);
        Simd.Store(Floats.Zero, sorted + count);
        for (int ray = 0; ray < count; ray++)
        {
            int place = starts[moments[ray]]++;
            memory->Places[place] = (uint)(first + ray);
            sorted[place] = times[ray];
        }
        path = memory->Blocks;
        for (int ray = 0; ray < count; ray += VectorLanes.Width, path++)
        {
            path->Sample = *(Words*)(memory->Places + ray);
            Start(memory, path);
            path->Time = new VectorLanes(Simd.Load(sorted + ray));
        }
    }
}
