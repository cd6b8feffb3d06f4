using System.Diagnostics;
using System.Numerics;
using Sunlit.Gpu.Choosing;
using Sunlit.Imaging;
using Sunlit.Rendering;
using Sunlit.Rendering.Devices;
using Sunlit.Scenes;
using Sunlit.Scenes.Options;
using static System.FormattableString;

namespace Sunlit.Gpu;

/// <summary>Renders the <see cref="TrialScenes"/> on a device and on the CPU, and writes how they compare as a Markdown table.</summary>
/// <param name="verdicts">What <c>auto</c> remembers. A device that agrees gets a new chance; any other is ruled out.</param>
internal sealed class DeviceTrial(TextWriter output, DiskCache verdicts, CancellationToken cancellation)
{
    /// <summary>Gives false if any disagrees or fails.</summary>
    public bool Run(IEnumerable<DeviceEntry> entries)
    {
        output.WriteLine("| device | scene | size | agrees | rms difference | compiling | rendering | on the CPU | speed |");
        output.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        List<string> notes = [];
        bool allAgree = true;
        foreach (DeviceEntry entry in entries)
        {
            using GpuDevice device = GpuDevice.Of(entry)!;
            notes.Add($"{entry.Name}: {DeviceCatalog.DriverOf(entry.Device!)}");

            // A GPU shows its speed only on a picture that fills it. The others would take minutes over that.
            int width = entry.IsGpu ? 960 : 64;
            Dictionary<string, Verdict> found = [];
            foreach ((string name, Scene scene) in TrialScenes.All)
            {
                output.Write(Invariant($"| {entry.Name} | {name} | {width} × {width * 9 / 16} | "));
                RenderOptions options = scene.Options with { Width = width, Height = width * 9 / 16 };
                allAgree &= Try(device, scene with { Options = options }, found, notes);
            }

            foreach ((string key, Verdict verdict) in found.Where(_ => entry.IsGpu))
                verdicts.Write(key, [(byte)verdict]);
        }

        output.WriteLine();
        notes.ForEach(output.WriteLine);
        return allAgree;
    }

    private static double Difference(Picture first, Picture second) =>
        Math.Sqrt(first.Pixels.ToArray().Zip(second.Pixels.ToArray(), Vector4.DistanceSquared).Average() / 4);

    private bool Try(GpuDevice device, Scene scene, Dictionary<string, Verdict> found, List<string> notes)
    {
        using var renderer = new Renderer();
        using PreparedScene prepared = renderer.Prepare(scene, null, cancellation);
        ICompiledScene compiled = prepared.Compiled.OtherEngine ?? prepared.Compiled;
        try
        {
            long start = Stopwatch.GetTimestamp();
            device.PlanKernels(compiled)();
            bool agrees;
            using (ILoadedScene cpu = compiled.LoadOnCpu(), loaded = device.Load(compiled))
                agrees = new DeviceCheck(scene.Options.Width, scene.Options.Height, null).Agree(cpu, loaded);
            double compiling = Stopwatch.GetElapsedTime(start).TotalSeconds;
            (Picture ours, double onCpu) = Render(prepared, null);
            (Picture theirs, double onDevice) = Render(prepared, device);
            output.WriteLine(Invariant($"{(agrees ? "yes" : "**no**")} | {Difference(theirs, ours):0.#####} | ")
                + Invariant($"{compiling:0.0} s | {onDevice:0.000} s | {onCpu:0.000} s | {onCpu / onDevice:0.00}× |"));
            string key = AutoDevice.KeyOf(device, compiled);
            found[key] = agrees ? found.GetValueOrDefault(key) : Verdict.Wrong;
            return agrees;
        }
        catch (DeviceException failure)
        {
            output.WriteLine("**failed** | | | | | |");
            notes.Add(failure.Message);
            return false;
        }
    }

    private (Picture Picture, double Seconds) Render(PreparedScene prepared, GpuDevice? device)
    {
        using var renderer = new Renderer(new RenderSettings { Device = device });
        using var sink = new MemorySink();
        long start = Stopwatch.GetTimestamp();
        renderer.Render(prepared, new RenderJob(sink), null, cancellation);
        return (sink.Picture, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}
