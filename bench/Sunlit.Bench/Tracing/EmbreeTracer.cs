using System.Runtime.InteropServices;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Bench.Tracing;

/// <summary>One mesh in Embree, alone or as instances, on one thread and with its default settings.</summary>
internal sealed unsafe class EmbreeTracer : IDisposable
{
    private readonly nint _device;
    private readonly nint _geometry;
    private readonly nint _scene;

    /// <param name="places">Empty for the mesh as it stands.</param>
    public EmbreeTracer(TriangleMesh mesh, Transform[] places)
    {
        _device = Embree.IsInstalled ? Embree.NewDevice("threads=1") : 0;
        if (_device == 0)
            throw new NotInstalledException("Embree 4 is not installed (docs/performance.md says how to get it)");
        _geometry = Embree.NewGeometry(_device, Embree.TriangleGeometry);
        void* points = Embree.SetNewGeometryBuffer(_geometry, Embree.VertexBuffer, 0, Embree.ThreeFloats, sizeof(Vec3), mesh.Points.Length);
        void* faces = Embree.SetNewGeometryBuffer(_geometry, Embree.IndexBuffer, 0, Embree.ThreeIntegers, 3 * sizeof(int), mesh.FaceCount);
        CheckForErrors();
        mesh.Points.CopyTo(new Span<Vec3>(points, mesh.Points.Length));
        mesh.Indices.CopyTo(new Span<int>(faces, mesh.Indices.Length));
        Embree.CommitGeometry(_geometry);
        _scene = NewScene([_geometry]);
        if (places.Length == 0)
            return;
        nint shared = _scene;
        nint[] instances = [.. places.Select(place => NewInstance(shared, place))];
        _scene = NewScene(instances);
        Array.ForEach(instances, Embree.ReleaseGeometry);
        Embree.ReleaseScene(shared);
    }

    public Version Version
    {
        get
        {
            int number = (int)Embree.GetDeviceProperty(_device, Embree.VersionProperty);
            return new Version(number / 10_000, number / 100 % 100, number % 100);
        }
    }

    /// <summary>Builds the mesh's tree anew, and drops it.</summary>
    public void Build() => Embree.ReleaseScene(NewScene([_geometry]));

    /// <summary>Every way that Embree has to trace the rays: singly or in packets, flagged as coherent or not.</summary>
    public IEnumerable<ITrial> Trials(PathRay[] rays, bool shadows) =>
        new (int Width, bool Coherent)[] { (1, false), (8, false), (8, true), (16, false), (16, true) }
            .Select(call => new Trial(_scene, rays, shadows, call.Width, call.Coherent));

    public void Dispose()
    {
        Embree.ReleaseScene(_scene);
        Embree.ReleaseGeometry(_geometry);
        Embree.ReleaseDevice(_device);
    }

    private nint NewInstance(nint scene, Transform place)
    {
        nint instance = Embree.NewGeometry(_device, Embree.InstanceGeometry);
        Embree.SetGeometryInstancedScene(instance, scene);
        Embree.SetGeometryTransform(instance, 0, Embree.FourColumns, &place);
        Embree.CommitGeometry(instance);
        return instance;
    }

    private nint NewScene(nint[] geometries)
    {
        nint built = Embree.NewScene(_device);
        foreach (nint geometry in geometries)
            _ = Embree.AttachGeometry(built, geometry);
        Embree.CommitScene(built);
        CheckForErrors();
        return built;
    }

    private void CheckForErrors()
    {
        if (Embree.GetDeviceError(_device) is not 0 and int error)
            throw new MeasurementException($"Embree reports error {error}");
    }

    /// <summary>The rays as <c>RTCRayHitN</c>, which is a row of lanes for each field, or for shadows as its first part.</summary>
    private sealed class Trial(nint scene, PathRay[] rays, bool shadows, int width, bool coherent) : ITrial
    {
        private const int Origin = 0, Direction = 4, Far = 8, Mask = 9, Geometry = 18, RayRows = 12, RayHitRows = 24;

        private readonly int _rows = shadows ? RayRows : RayHitRows;
        private readonly float* _words = (float*)NativeMemory.AlignedAlloc((nuint)rays.Length * RayHitRows * sizeof(float), 64);

        public string Name => $"rtc{(shadows ? "Occluded" : "Intersect")}{width}{(coherent ? ", coherent" : "")}";

        public void Reset()
        {
            new Span<float>(_words, rays.Length * _rows).Clear();
            for (int ray = 0; ray < rays.Length; ray++)
            {
                for (int axis = 0; axis < 3; axis++)
                    (*Field(ray, Origin + axis), *Field(ray, Direction + axis)) = (rays[ray].Origin[axis], rays[ray].Direction[axis]);
                *Field(ray, Far) = rays[ray].Reach;
                *(int*)Field(ray, Mask) = -1;
                if (!shadows)
                    *(int*)Field(ray, Geometry) = -1;
            }
        }

        // With no transition a call costs what it does from C, so Embree is not charged for being called from .NET.
        public void Run()
        {
            nint call = Embree.Export(Name.Split(',')[0]);
            var arguments = new Embree.Arguments { Flags = coherent ? Embree.Coherent : 0, Features = uint.MaxValue };
            int* room = stackalloc int[32];
            new Span<int>(room, 32).Fill(-1);
            int* valid = (int*)(((nint)room + 63) & ~63);
            for (float* packet = _words, end = _words + rays.Length * _rows; packet < end; packet += width * _rows)
            {
                if (width == 1)
                    ((delegate* unmanaged[SuppressGCTransition]<nint, float*, void*, void>)call)(scene, packet, &arguments);
                else
                    ((delegate* unmanaged[SuppressGCTransition]<int*, nint, float*, void*, void>)call)(valid, scene, packet, &arguments);
            }
        }

        public float Answer(int ray) => *Field(ray, Far) is var far && far < rays[ray].Reach ? Math.Max(far, 0f) : ITrial.Miss;

        public void Dispose() => NativeMemory.AlignedFree(_words);

        private float* Field(int ray, int row) => _words + (ray / width * _rows + row) * width + ray % width;
    }
}
