extern alias Wide;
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
internal static class CpuKernels
{
    /// <summary>The runtime says no on the processors that AVX-512 slows down.</summary>
    public static readonly bool AreWide = Vector512.IsHardwareAccelerated;

    public static int Lanes(bool wide) => wide ? 16 : CpuWorker.LaneCount;

    public static IClassicWorker Classic(bool wide, in SceneData scene, TableStore tables, CachePass pass = CachePass.Use) =>
        wide ? WideClassic(scene, tables, pass) : new CpuWorker(scene, tables, pass);

    public static IWaveRunner Physical(bool wide, in PhysicalData data, TableStore tables, IPathPlugins? plugins) =>
        wide ? WidePhysical(data, tables, plugins) : new WaveRunner(data, tables, plugins);

    [MethodImpl(Inline.Never)]
    private static IWaveRunner WidePhysical(in PhysicalData data, TableStore tables, IPathPlugins? plugins) =>
        new Wide::Sunlit.Kernels.Cpu.Waves.WaveRunner(data, tables, plugins);

    [MethodImpl(Inline.Never)]
    private static IClassicWorker WideClassic(in SceneData scene, TableStore tables, CachePass pass) =>
        new Wide::Sunlit.Kernels.Cpu.CpuWorker(scene, tables, pass);
}
