using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Rays;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Bench.Tracing;

/// <summary>One mesh in Embree, on one thread and with its default settings.</summary>
internal sealed unsafe class EmbreeTracer : IDisposable
{
    private readonly nint _device;
    private readonly nint _geometry;
    private readonly nint _scene;
    private readonly Embree.RayHit* _query;

    public EmbreeTracer(TriangleMesh mesh)
    {
        _device = Embree.IsInstalled ? Embree.NewDevice("threads=1") : 0;
        if (_device == 0)
            throw new NotInstalledException("Embree 3 is not installed (on Debian 12: libembree-dev)");
        _geometry = Embree.NewGeometry(_device, Embree.TriangleGeometry);
        void* points = Embree.SetNewGeometryBuffer(_geometry, Embree.VertexBuffer, 0, Embree.ThreeFloats, sizeof(Vec3), mesh.Points.Length);
        void* faces = Embree.SetNewGeometryBuffer(_geometry, Embree.IndexBuffer, 0, Embree.ThreeIntegers, 3 * sizeof(int), mesh.FaceCount);
        CheckForErrors();
        mesh.Points.CopyTo(new Span<Vec3>(points, mesh.Points.Length));
        mesh.Indices.CopyTo(new Span<int>(faces, mesh.Indices.Length));
        Embree.CommitGeometry(_geometry);
        _scene = NewScene();
        _query = (Embree.RayHit*)NativeMemory.AlignedAlloc((nuint)sizeof(Embree.RayHit), 16);
        *_query = default;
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
    public void Build() => Embree.ReleaseScene(NewScene());

    public void Trace(PathRay[] rays, Hit[] hits)
    {
        var context = new Embree.Context { Instance = Embree.NoGeometry };
        for (int index = 0; index < rays.Length; index++)
        {
            Aim(rays[index]);
            _query->Geometry = Embree.NoGeometry;
            Embree.Intersect1(_scene, &context, _query);
            hits[index] = _query->Geometry == Embree.NoGeometry ? Hit.Miss : new Hit(_query->Far, _query->U, _query->V, 0, _query->Primitive);
        }
    }

    public void TraceShadows(PathRay[] rays, bool[] blocked)
    {
        var context = new Embree.Context { Instance = Embree.NoGeometry };
        for (int index = 0; index < rays.Length; index++)
        {
            Aim(rays[index]);
            Embree.Occluded1(_scene, &context, _query);
            blocked[index] = _query->Far < 0f;
        }
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(_query);
        Embree.ReleaseScene(_scene);
        Embree.ReleaseGeometry(_geometry);
        Embree.ReleaseDevice(_device);
    }

    /// <summary>Embree loads these as whole vectors, and would stall on values that were stored in pieces.</summary>
    private void Aim(in PathRay ray)
    {
        Vector128.Create(ray.Origin.X, ray.Origin.Y, ray.Origin.Z, 0f).Store((float*)&_query->Origin);
        Vector128.Create(ray.Direction.X, ray.Direction.Y, ray.Direction.Z, 0f).Store((float*)&_query->Direction);
        _query->Far = ray.Reach;
        _query->Mask = uint.MaxValue;
    }

    private nint NewScene()
    {
        nint built = Embree.NewScene(_device);
        _ = Embree.AttachGeometry(built, _geometry);
        Embree.CommitScene(built);
        CheckForErrors();
        return built;
    }

    private void CheckForErrors()
    {
        if (Embree.GetDeviceError(_device) is not 0 and int error)
            throw new MeasurementException($"Embree reports error {error}");
    }
}
