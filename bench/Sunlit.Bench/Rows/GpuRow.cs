using System.ComponentModel;
using System.Diagnostics;
using Sunlit.Bench.Report;
using Sunlit.Gpu;
using Sunlit.Gpu.Choosing;
using Sunlit.Gpu.Compiling;
using Sunlit.Gpu.Physical;
using Sunlit.Gpu.Running;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Lights;

namespace Sunlit.Bench.Rows;

/// <summary>What can be told of a GPU's speed without one: how full its launches are, and how long assembling takes.</summary>
internal sealed class GpuRow : IRow
{
    public string Name => "gpu";

    public void Measure(Workbench bench, ResultTable table)
    {
        string? model = bench.Models is { } folder && File.Exists(Path.Join(folder, "room.glb")) ? Path.Join(folder, "room.glb") : null;
        Scene scene = model is null
            ? TrialScenes.Room
            : SceneLoader.Load(model).Scene ?? throw new MeasurementException($"{model} does not load");
        string name = Path.GetFileName(model) ?? "the built-in room";
        int width = bench.Sizes == Sizes.Quick ? 32 : 128;
        scene = scene with
        {
            Options = scene.Options with { Width = width, Height = width * 9 / 16, Gi = new PhysicalGi { Samples = 32 } },
            Lights = scene.Lights.Any(light => light is SkyLight) ? scene.Lights : scene.Lights.Add(new SkyLight()),
        };
        var counts = new StageCounts();
        using GpuDevice emulator = GpuDevice.Of(DeviceCatalog.Of(DeviceKind.Emulator).Single())!;
        emulator.Counts = counts;
        using var renderer = new Renderer(new RenderSettings { Device = emulator });
        renderer.Render(scene);
        table.Add(
            $"threads with work in a group of 32, in the emptiest stage on {name}",
            Target.AtLeast(85, "%"),
            100 * counts.Shares.Min(stage => stage.Share),
            string.Join(", ", counts.Shares.Select(stage => $"{stage.Stage} {Figures.Rounded(100 * stage.Share)}%")));

        using PreparedScene prepared = renderer.Prepare(scene, null, default);
        KernelOrder order = GpuDevice.KernelsOf(prepared.Compiled.OtherEngine!);
        string[] texts = new KernelLoader(new DiskCache(null, "")).TextsOf(KernelTarget.AnyCuda, order.Entries, order.Features);
        double seconds = texts.Sum(text => Assemble(bench, text));
        table.Add($"assembling all the kernels of {name}", Target.AtMost(4, " s"), seconds, "`ptxas -arch sm_89`, one after another");
    }

    private static double Assemble(Workbench bench, string text)
    {
        string path = bench.NewFile("kernel.ptx");
        File.WriteAllText(path, text);
        long start = Stopwatch.GetTimestamp();
        try
        {
            using var ptxas = Process.Start("ptxas", ["-arch", "sm_89", path, "-o", bench.NewFile("kernel.cubin")]);
            ptxas.WaitForExit();
            return ptxas.ExitCode == 0 ? Stopwatch.GetElapsedTime(start).TotalSeconds : throw new MeasurementException("ptxas failed");
        }
        catch (Win32Exception)
        {
            throw new NotInstalledException("ptxas is not on the path; conda-forge has it in cuda-nvcc-tools");
        }
    }
}
