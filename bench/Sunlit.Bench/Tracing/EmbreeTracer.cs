using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Integration;
using Sunlit.Kernels.Tracing;
using Sunlit.Scenes.Shapes;

namespace Sunlit.Bench.Tracing;

/// <summary>One mesh in Embree, on one thread and with its default settings.</summary>
internal sealed unsafe class EmbreeTracer : IDisposable
{
    private readonly nint device;
    private readonly nint geometry;
    private readonly nint scene;
    private readonly Embree.RayHit* query;

    public EmbreeTracer(TriangleMesh mesh)
    {
        device = Embree.IsInstalled ? Embree.NewDevice("threads=1") : 0;
        if (device == 0)
            throw new NotInstalledException("Embree 3 is not installed (on Debian 12: libembree-dev)");
        geometry = Embree.NewGeometry(device, Embree.TriangleGeometry);
        void* points = Embree.SetNewGeometryBuffer(geometry, Embree.VertexBuffer, 0, Embree.ThreeFloats, sizeof(Vec3), mesh.Points.Length);
        void* faces = Embree.SetNewGeometryBuffer(geometry, Embree.IndexBuffer, 0, Embree.ThreeIntegers, 3 * sizeof(int), mesh.FaceCount);
        CheckForErrors();
        mesh.Points.CopyTo(new Span<Vec3>(points, mesh.Points.Length));
        mesh.Indices.CopyTo(new Span<int>(faces, mesh.Indices.Length));
        Embree.CommitGeometry(geometry);
        scene = NewScene();
        query = (Embree.RayHit*)NativeMemory.AlignedAlloc((nuint)sizeof(Embree.RayHit), 16);
        *query = default;
    }

    public Version Version
    {
        get
        {
            int number = (int)Embree.GetDeviceProperty(device, Embree.VersionProperty);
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
            query->Geometry = Embree.NoGeometry;
            Embree.Intersect1(scene, &context, query);
            hits[index] = query->Geometry == Embree.NoGeometry ? Hit.Miss : new Hit(query->Far, query->U, query->V, 0, query->Primitive);
        }
    }

    public void TraceShadows(PathRay[] rays, bool[] blocked)
    {
        var context = new Embree.Context { Instance = Embree.NoGeometry };
        for (int index = 0; index < rays.Length; index++)
        {
            Aim(rays[index]);
            Embree.Occluded1(scene, &context, query);
            blocked[index] = query->Far < 0f;
        }
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(query);
        Embree.ReleaseScene(scene);
        Embree.ReleaseGeometry(geometry);
        Embree.ReleaseDevice(device);
    }

    /// <summary>Embree loads these as whole vectors, and would stall on values that were stored in pieces.</summary>
    private void Aim(in PathRay ray)
    {
        Vector128.Create(ray.Origin.X, ray.Origin.Y, ray.Origin.Z, 0f).Store((float*)&query->Origin);
        Vector128.Create(ray.Direction.X, ray.Direction.Y, ray.Direction.Z, 0f).Store((float*)&query->Direction);
        query->Far = ray.Reach;
        query->Mask = uint.MaxValue;
    }

    private nint NewScene()
    {
        nint built = Embree.NewScene(device);
        _ = Embree.AttachGeometry(built, geometry);
        Embree.CommitScene(built);
        CheckForErrors();
        return built;
    }

    private void CheckForErrors()
    {
        if (Embree.GetDeviceError(device) is not 0 and int error)
            throw new MeasurementException($"Embree reports error {error}");
    }
}
