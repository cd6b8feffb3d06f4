using System.Reflection;
using System.Runtime.InteropServices;

namespace Sunlit.Bench.Tracing;

/// <summary>The part of Embree 4's C interface that the comparison needs.</summary>
internal static unsafe partial class Embree
{
    public const uint Coherent = 1 << 16;
    public const int InstanceGeometry = 121;
    public const int FourColumns = 0x9234;
    public const int VersionProperty = 0;
    public const int TriangleGeometry = 0;
    public const int IndexBuffer = 0;
    public const int VertexBuffer = 1;
    public const int ThreeIntegers = 0x5003;
    public const int ThreeFloats = 0x9003;

    private const string Library = "embree4";

    // Without the development package, Linux has the library only under its versioned name.
    private static readonly nint Handle = NativeLibrary.TryLoad("libembree4.so.4", out nint handle)
        || NativeLibrary.TryLoad(Library, Assembly.GetExecutingAssembly(), null, out handle) ? handle : 0;

    static Embree() => NativeLibrary.SetDllImportResolver(Assembly.GetExecutingAssembly(), (name, _, _) => name == Library ? Handle : 0);

    public static bool IsInstalled => Handle != 0;

    public static nint Export(string name) => NativeLibrary.GetExport(Handle, name);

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

    [LibraryImport(Library, EntryPoint = "rtcSetGeometryInstancedScene")]
    public static partial void SetGeometryInstancedScene(nint geometry, nint scene);

    [LibraryImport(Library, EntryPoint = "rtcSetGeometryTransform")]
    public static partial void SetGeometryTransform(nint geometry, uint timeStep, int format, void* matrix);

    /// <summary><c>RTCIntersectArguments</c>, and <c>RTCOccludedArguments</c>.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 64)]
    public struct Arguments
    {
        public uint Flags;
        public uint Features;
    }
}
