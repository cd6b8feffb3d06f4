using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Cameras;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Surfaces;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu.Streams;
using Sunlit.Kernels.Cpu.Vectors;
using Sunlit.Kernels.Rays;
using Sunlit.Kernels.Shapes;
using Sunlit.Kernels.Textures;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Kernels.Cpu;

/// <summary>One CPU thread as the kernels see it: a pointer to its <see cref="WorkerMemory"/>.</summary>
internal readonly unsafe struct CpuDevice(WorkerMemory* memory) : IDevice<VectorLanes>
{
    public ref readonly SceneData Data
    {
        [MethodImpl(Inline.Always)]
        get => ref memory->Scene;
    }

    public ref readonly GeometryData Geometry
    {
        [MethodImpl(Inline.Always)]
        get => ref memory->Scene.Geometry;
    }

    public ref readonly TextureTables Texturing
    {
        [MethodImpl(Inline.Always)]
        get => ref memory->Scene.Texturing;
    }

    public int WaveCapacity => WorkerMemory.WaveCapacity;
    public bool HasProbes => memory->Probes != null;
    public bool Filters => memory->Sifted != null;
    public bool ListsLights => memory->ListsLights;
    public CachePass Pass => memory->Pass;
    public int QueueCount => LightQueue.Count;
    public Vector256<int>* SetBits => memory->SetBits;
    public SampleResult* Results => memory->Results;
    public Scratch* Scratch => memory->Scratch;
    public FacetCache* Facets => memory->Facets;
    public ref LateShadows Late => ref memory->Late;
    public StreamTracer Stream => memory->Stream;
    public bool IsAbandoned => Volatile.Read(ref memory->IsAbandoned);
    public ref int PendingCount => ref memory->PendingCount;
    public IPluginCalls<VectorLanes> Plugins => (IPluginCalls<VectorLanes>)GCHandle.FromIntPtr(memory->Plugins).Target!;

    [MethodImpl(Inline.Never)]
    public bool Accepts(int ray, int instance, int primitive, float u, float v)
    {
        Vec3 direction = memory->Sifted->Rays.Direction.Get(ray);
        Passage passage =
            ThinGlass.Judge(this, new Hit(0f, u, v, instance, primitive), direction, VectorLanes.At(ref memory->Sifted->Hits.Time, ray));
        memory->Tinted |= passage == Passage.Tinted ? 1u << ray : 0;
        return passage == Passage.Blocked;
    }

    [MethodImpl(Inline.Never)]
    public VectorLanes Sift(ref Illumination<VectorLanes> light, ref VectorLanes rays, VectorLanes time)
    {
        memory->Sifted = (Illumination<VectorLanes>*)Unsafe.AsPointer(ref light);
        memory->Tinted = 0;
        VectorLanes open =
            Tracer<CpuDevice, VectorLanes>.Unblocked(this, ref light.Rays, ref light.Hits, rays, light.Reach, time, light.Obstacles);
        memory->Sifted = null;
        rays = open & VectorLanes.MaskOf(memory->Tinted);
        return VectorLanes.AndNot(open, rays);
    }

    [MethodImpl(Inline.Never)]
    public void DescribeByPlugin(int number, in PathRay ray, in SurfacePoint point, ref Surface surface) =>
        Plugins.DescribeByPlugin(number, ray, point, ref surface);

    [MethodImpl(Inline.Never)]
    public Rgb IrradianceByPlugin(in PathRay ray, in SurfacePoint point) => Plugins.IrradianceByPlugin(ray, point);

    [MethodImpl(Inline.Never)]
    public Rgb ColorByPlugin(int number, in SurfacePoint point, Vec2 uv) => ((ITexturePlugins)Plugins).ColorByPlugin(number, point, uv);

    [MethodImpl(Inline.Never)]
    public void AimByPlugin(
        int number, VectorLanes x, VectorLanes y, ref Receivers<VectorLanes> receivers, ref Illumination<VectorLanes> light) =>
        Plugins.AimByPlugin(number, x, y, ref receivers, ref light);

    [MethodImpl(Inline.Never)]
    public void ShowLightToPlugin(ref Illumination<VectorLanes> light, VectorLanes weight)
    {
        if (memory->ListsLights)
            Plugins.ShowLightToPlugin(ref light, weight);
    }

    [MethodImpl(Inline.Always)]
    public T* Address<T>(Table<T> table) where T : unmanaged => (T*)memory->Tables[table.Id];

    [MethodImpl(Inline.Always)]
    public ref readonly T At<T>(Table<T> table, int index) where T : unmanaged => ref Address(table)[index];

    [MethodImpl(Inline.Always)]
    public ref readonly SampleRequest Request(int sample) => ref memory->Requests[sample];

    [MethodImpl(Inline.Always)]
    public ref readonly Probe Probe(int sample) => ref memory->Probes[sample];

    [MethodImpl(Inline.Always)]
    public ref SampleResult Result(int sample) => ref memory->Results[sample];

    public ref CacheFinding Finding(int sample) => ref memory->Findings[sample];

    [MethodImpl(Inline.Always)]
    public ref PathRay Ray(int index) => ref memory->Rays[index];

    [MethodImpl(Inline.Always)]
    public ref Hit Hit(int index) => ref memory->Hits[index];

    [MethodImpl(Inline.Always)]
    public ref Fan Pending(int index) => ref memory->Pending[index];

    [MethodImpl(Inline.Always)]
    public ref Receivers<VectorLanes> Queue(int number) =>
        ref *(Receivers<VectorLanes>*)(memory->Queues + number * WorkerMemory.QueueStride);

    [MethodImpl(Inline.Always)]
    public TraversalStacks* Stacks(int level) => &memory->OuterStacks + level;

    [MethodImpl(Inline.Always)]
    public ref Fan Push()
    {
        if (memory->PendingCount == memory->PendingCapacity)
            memory->GrowPending();
        return ref memory->Pending[memory->PendingCount++];
    }

    /// <summary>Keeps the rays of some lanes for a later wave.</summary>
    [MethodImpl(Inline.Always)]
    public void GoOn(RayKind kind, uint lanes, PathBlock* paths)
    {
        LaneList* list = &memory->Mirrored + ((int)kind >> 1);
        list->Reserve();
        list->Add(lanes, paths);
    }

    /// <summary>Adds several entries, with room for one more after them.</summary>
    [MethodImpl(Inline.Always)]
    public Fan* Push(int count)
    {
        if (memory->PendingCount + count >= memory->PendingCapacity)
            memory->GrowPending();
        memory->PendingCount += count;
        return memory->Pending + memory->PendingCount - count;
    }

    [MethodImpl(Inline.Always)]
    public Obstacles FindObstacles(ref Receivers<VectorLanes> receivers, in LightData light, int doublings) =>
        ShaftCulling.Pays(this, light, doublings) ? ShaftCulling.Find(this, ref receivers, light, doublings) : Obstacles.All;

    [MethodImpl(Inline.Always)]
    public void AddLight(in RgbLanes<VectorLanes> light, VectorLanes open, VectorLanes sample) =>
        memory->Late.Promise(light, open, sample, memory->Results);

    [MethodImpl(Inline.Always)]
    public void SettleLight() => memory->Late.Settle(memory->Results);

    [MethodImpl(Inline.Always)]
    public void CountRays(in HitLanes<VectorLanes> hits)
    {
        long* counter = hits.AnyWillDo ? &memory->ShadowRays : &memory->NearestRays;
        *counter += BitOperations.PopCount((uint)VectorLanes.Bits(hits.Alive));
    }

    [MethodImpl(Inline.Always)]
    public void TraverseObjects(in ShapeData tree, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits) =>
        PacketTraversal<InstanceLeaves>.Traverse(this, tree, ref rays, ref hits);

    [MethodImpl(Inline.Always)]
    public void TraversePrimitives(in ShapeData shape, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        if (shape.Kind is ShapeKind.Sphereflake or ShapeKind.Julia)
            TraverseFractal(shape, ref rays, ref hits);
        else
            PacketTraversal<PrimitiveLeaves>.Traverse(this, shape, ref rays, ref hits);
    }

    [MethodImpl(Inline.Always)]
    public void Gather(Table<DomeSample> table, VectorLanes index, out Vec3Lanes<VectorLanes> direction, out RgbLanes<VectorLanes> weight)
    {
        float* samples = (float*)Address(table);
        Integers places = Native.Truncate(index.Value) * DomeSample.Words;
        Rows.Load(samples, (uint*)&places, out Floats x, out Floats y, out Floats z, out _);
        direction = new(new VectorLanes(x), new VectorLanes(y), new VectorLanes(z));
        Rows.Load(samples + 2, (uint*)&places, out _, out x, out y, out z);
        weight = new(new VectorLanes(x), new VectorLanes(y), new VectorLanes(z));
    }

    [MethodImpl(Inline.Never)]
    private void TraverseFractal(in ShapeData shape, ref RayLanes<VectorLanes> rays, ref HitLanes<VectorLanes> hits)
    {
        var address = (ShapeData*)Unsafe.AsPointer(in shape);
        if (shape.Kind == ShapeKind.Sphereflake)
            FlakeTraversal.Intersect(shape, Address(shape.Numbers), SetBits, ref rays, ref hits);
        else if (hits.AnyWillDo)
            memory->Late.Marching.Adopt(address, memory->Late.Packet, ref rays, ref hits);
        else if (memory->Marching.Hits != null)
            memory->Marching.Adopt(
                address, (int)((HitLanes<VectorLanes>*)Unsafe.AsPointer(ref hits) - memory->BlockHits), ref rays, ref hits);
        else
            Julia.Intersect(shape, ref rays, ref hits);
    }
}
