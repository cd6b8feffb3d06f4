using System.Reflection;
using System.Runtime.InteropServices;

namespace Sunlit.Bench.Tracing;

/// <summary>The part of Embree 3's C interface that the comparison needs.</summary>
internal static unsafe partial class Embree
{
    public const uint NoGeometry = uint.MaxValue;
    public const int VersionProperty = 0;
    public const int TriangleGeometry = 0;
    public const int IndexBuffer = 0;
    public const int VertexBuffer = 1;
    public const int ThreeIntegers = 0x5003;
    public const int ThreeFloats = 0x9003;

    private const string Library = "embree3";

    // Without the development package, Linux has the library only under its versioned name.
    private static readonly nint Handle = NativeLibrary.TryLoad("libembree3.so.3", out nint handle)
        || NativeLibrary.TryLoad(Library, Assembly.GetExecutingAssembly(), null, out handle) ? handle : 0;

    static Embree() => NativeLibrary.SetDllImportResolver(Assembly.GetExecutingAssembly(), (name, _, _) => name == Library ? Handle : 0);

    public static bool IsInstalled => Handle != 0;

    [LibraryImport(Library, EntryPoint = "rtcNewDevice", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint NewDevice(string configuration);

    [LibraryImport(Library, EntryPoint = "rtcGetDeviceProperty")]
    public static partial nint GetDeviceProperty(nint device, int property);

    [LibraryImport(Library, EntryPoint = "rtcGetDeviceError")]
    public static partial int GetDeviceError(nint device);

    [LibraryImport(Library, EntryPoint = "rtcReleaseDevice")]
    public static partial void ReleaseDevice(nint device);

    [LibraryImport(Library, EntryPoint = "rtcNewGeometry")]
    public static partial nint NewGeometry(nint device, int type);

    [LibraryImport(Library, EntryPoint = "rtcSetNewGeometryBuffer")]
    public static partial void* SetNewGeometryBuffer(nint geometry, int type, uint slot, int format, nint stride, nint count);

    [LibraryImport(Library, EntryPoint = "rtcCommitGeometry")]
    public static partial void CommitGeometry(nint geometry);

    [LibraryImport(Library, EntryPoint = "rtcReleaseGeometry")]
    public static partial void ReleaseGeometry(nint geometry);

    [LibraryImport(Library, EntryPoint = "rtcNewScene")]
    public static partial nint NewScene(nint device);

    [LibraryImport(Library, EntryPoint = "rtcAttachGeometry")]
    public static partial uint AttachGeometry(nint scene, nint geometry);

    [LibraryImport(Library, EntryPoint = "rtcCommitScene")]
    public static partial void CommitScene(nint scene);

    [LibraryImport(Library, EntryPoint = "rtcReleaseScene")]
    public static partial void ReleaseScene(nint scene);

    // With no transition these two cost what a call from C does, so Embree is not charged for being called from .NET.
    [LibraryImport(Library, EntryPoint = "rtcIntersect1")]
    [SuppressGCTransition]
    public static partial void Intersect1(nint scene, Context* context, RayHit* rayHit);

    [LibraryImport(Library, EntryPoint = "rtcOccluded1")]
    [SuppressGCTransition]
    public static partial void Occluded1(nint scene, Context* context, RayHit* ray);

    /// <summary><c>RTCIntersectContext</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 32)]
    public struct Context
    {
        [FieldOffset(16)] public uint Instance;
    }

    /// <summary><c>RTCRayHit</c>, which begins with an <c>RTCRay</c>. It must lie on a 16-byte boundary.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 80)]
    public struct RayHit
    {
        [FieldOffset(0)] public Vec3 Origin;
        [FieldOffset(16)] public Vec3 Direction;
        [FieldOffset(32)] public float Far;
        [FieldOffset(36)] public uint Mask;
        [FieldOffset(60)] public float U;
        [FieldOffset(64)] public float V;
        [FieldOffset(68)] public int Primitive;
        [FieldOffset(72)] public uint Geometry;
    }
}
