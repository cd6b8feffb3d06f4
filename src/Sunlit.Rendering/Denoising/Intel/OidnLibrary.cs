using System.Numerics;
using System.Runtime.InteropServices;

namespace Sunlit.Rendering.Denoising.Intel;

/// <summary>The few functions of Open Image Denoise's C interface that are needed. The library is found at run time.</summary>
internal sealed unsafe class OidnLibrary
{
    public const string Variable = "SUNLIT_OIDN";

    private const int CpuDevice = 1;
    private const int Float3 = 3;

    private static readonly string[] Names = OperatingSystem.IsWindows() ? ["OpenImageDenoise.dll"]
        : OperatingSystem.IsMacOS() ? ["libOpenImageDenoise.2.dylib", "/opt/homebrew/lib/libOpenImageDenoise.2.dylib"]
        : ["libOpenImageDenoise.so.2"];

    private readonly nint _handle;

    private OidnLibrary(nint handle) => _handle = handle;

    /// <param name="place">The library's file, or the folder that it was installed in. Null means the system's libraries.</param>
    public static OidnLibrary? Find(string? place)
    {
        string[] folders = ["", "lib", "bin", Path.Combine("Library", "bin")];
        IEnumerable<string> paths = place is null ? Names
            : Directory.Exists(place) ? folders.Select(folder => Path.GetFullPath(Path.Combine(place, folder, Names[0])))
            : [place];
        foreach (string path in paths)
        {
            // Version 1 has no such function.
            if (NativeLibrary.TryLoad(path, out nint handle) && NativeLibrary.TryGetExport(handle, "oidnSetFilterFloat", out _))
                return new OidnLibrary(handle);
        }
        return null;
    }

    public nint NewDevice(int threads)
    {
        nint device = ((delegate* unmanaged<int, nint>)Function("oidnNewDevice"))(CpuDevice);
        if (device != 0)
        {
            Set("oidnSetDeviceInt", device, "numThreads\0"u8, threads);

            // It would otherwise pin the threads of this process to cores.
            Set("oidnSetDeviceBool", device, "setAffinity\0"u8, 0);
            Call("oidnCommitDevice", device);
        }
        return device;
    }

    public nint NewFilter(nint device, bool isLightmap, float gain, int megabytes)
    {
        nint filter;
        fixed (byte* type = isLightmap ? "RTLightmap\0"u8 : "RT\0"u8)
            filter = ((delegate* unmanaged<nint, byte*, nint>)Function("oidnNewFilter"))(device, type);
        if (filter == 0)
            return 0;
        if (!isLightmap)
            Set("oidnSetFilterBool", filter, "hdr\0"u8, 1);
        Set("oidnSetFilterInt", filter, "maxMemoryMB\0"u8, megabytes);

        // Left to itself it would choose an exposure for each tile, and the tiles would not match.
        fixed (byte* name = "inputScale\0"u8)
            ((delegate* unmanaged<nint, byte*, float, void>)Function("oidnSetFilterFloat"))(filter, name, gain);
        return filter;
    }

    /// <summary>Cleans the colour where it lies. The guides are null for a lightmap.</summary>
    public void Run(nint filter, int width, Vector4[] color, Vector4[]? albedo, Vector4[]? normal)
    {
        var share = (delegate* unmanaged<nint, byte*, void*, int, nuint, nuint, nuint, nuint, nuint, void>)
            Function("oidnSetSharedFilterImage");
        void Share(ReadOnlySpan<byte> name, Vector4* pixels)
        {
            fixed (byte* text = name)
            {
                if (pixels != null)
                    share(filter, text, pixels, Float3, (nuint)width, (nuint)(color.Length / width), 0, (nuint)sizeof(Vector4), 0);
            }
        }

        fixed (Vector4* colors = color, albedos = albedo, normals = normal)
        {
            Share("color\0"u8, colors);
            Share("albedo\0"u8, albedos);
            Share("normal\0"u8, normals);
            Share("output\0"u8, colors);
            Call("oidnCommitFilter", filter);
            Call("oidnExecuteFilter", filter);
        }
    }

    /// <summary>Gives the first error since the last call, if there was one. The device may be 0.</summary>
    public string? TakeError(nint device)
    {
        nint message = 0;
        int code = ((delegate* unmanaged<nint, nint*, int>)Function("oidnGetDeviceError"))(device, &message);
        return code == 0 ? null : Marshal.PtrToStringUTF8(message) ?? $"error {code}";
    }

    public void ReleaseFilter(nint filter) => Call("oidnReleaseFilter", filter);

    public void ReleaseDevice(nint device) => Call("oidnReleaseDevice", device);

    private nint Function(string name) => NativeLibrary.GetExport(_handle, name);

    private void Call(string function, nint target) => ((delegate* unmanaged<nint, void>)Function(function))(target);

    private void Set(string function, nint target, ReadOnlySpan<byte> name, int value)
    {
        fixed (byte* text = name)
            ((delegate* unmanaged<nint, byte*, int, void>)Function(function))(target, text, value);
    }
}
