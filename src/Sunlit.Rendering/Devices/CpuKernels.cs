extern alias Wide;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sunlit.Kernels.Classic.Paths;
using Sunlit.Kernels.Classic.Tables;
using Sunlit.Kernels.Cpu;
using Sunlit.Kernels.Cpu.Waves;
using Sunlit.Kernels.Memory;
using Sunlit.Kernels.Physical.Paths;
using Sunlit.Kernels.Physical.Tables;

namespace Sunlit.Rendering.Devices;

/// <summary>Chooses between the two builds of the CPU's kernels. The wide one is loaded only where it is used.</summary>
[SuppressMessage("Performance", "CA1859", Justification = "A method that named a wide type would have its callers load that assembly.")]
internal static class CpuKernels
{
    /// <summary>The runtime says no on the processors that AVX-512 slows down.</summary>
    public static readonly bool AreWide = Vector512.IsHardwareAccelerated && CanLoadWide();

    public static int Lanes(bool wide) => wide ? WideLanes() : CpuWorker.LaneCount;

    public static IClassicWorker Classic(bool wide, in SceneData scene, TableStore tables, CachePass pass = CachePass.Use) =>
        wide ? WideClassic(scene, tables, pass) : new CpuWorker(scene, tables, pass);

    public static IWaveRunner Physical(bool wide, in PhysicalData data, TableStore tables, IPathPlugins? plugins) =>
        wide ? WidePhysical(data, tables, plugins) : new WaveRunner(data, tables, plugins);

    /// <summary>A program that was built against an earlier release does not list that assembly among its own.</summary>
    private static bool CanLoadWide()
    {
        try
        {
            return WideLanes() > CpuWorker.LaneCount;
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    [MethodImpl(Inline.Never)]
    private static int WideLanes() => Wide::Sunlit.Kernels.Cpu.CpuWorker.LaneCount;

    [MethodImpl(Inline.Never)]
    private static IWaveRunner WidePhysical(in PhysicalData data, TableStore tables, IPathPlugins? plugins) =>
        new Wide::Sunlit.Kernels.Cpu.Waves.WaveRunner(data, tables, plugins);

    [MethodImpl(Inline.Never)]
    private static IClassicWorker WideClassic(in SceneData scene, TableStore tables, CachePass pass) =>
        new Wide::Sunlit.Kernels.Cpu.CpuWorker(scene, tables, pass);
}
