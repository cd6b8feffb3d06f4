using System.Diagnostics;
using Sunlit.Kernels.Tracing;

namespace Sunlit.Rendering.Devices;

/// <summary>What is known of a GPU under one driver, for one engine.</summary>
internal enum Verdict : byte
{
    Untried = 0,
    Trusted = 1,
    Slower = 2,
    Wrong = 3,
}

/// <summary>One picture's samples, which any device can take.</summary>
/// <param name="Run">Makes the picture on a device, and gives the number of samples and, if it is known, the mean in a pixel.</param>
internal sealed record PictureWork(ICompiledScene Scene, DeviceCheck Probe, Func<ILoadedScene, Attempt, (long, double?)> Run)
{
    public PictureOutcome RunOn(IRenderDevice device, Attempt attempt)
    {
        attempt.Origin?.Claim(device);
        using ILoadedScene loaded = device.Load(Scene);
        return RunOn(loaded, attempt);
    }

    public PictureOutcome RunOn(ILoadedScene loaded, Attempt attempt)
    {
        (long samples, double? inPixel) = Run(loaded, attempt);
        return new PictureOutcome(samples, inPixel, loaded.Rays, loaded.DeviceName);
    }
}

internal sealed record PictureOutcome(long Samples, double? InPixel, RayCounts Rays, string DeviceName);

/// <summary>
/// Takes a GPU only where that wins. The CPU starts every picture. If the job proves long, a GPU is opened and its kernels are compiled
/// meanwhile; if it then agrees with the CPU it starts the picture again, and has it, and those after it, once it has caught up.
/// </summary>
/// <param name="open">Gives null if there is no GPU. It is not called for a short job.</param>
/// <param name="verdicts">Remembers from run to run.</param>
internal sealed class AutoDevice(Func<IAccelerator?> open, DiskCache verdicts, Action<string> warn) : IRenderDevice, IDisposable
{
    // A GPU that has begun this many pictures too short to judge it by, and won none, only delays the rest.
    private const int MostStarts = 3;

    private readonly Lock _choosing = new();
    private readonly Stopwatch _rendering = new();
    private readonly Dictionary<string, Verdict> _settled = [];
    private Task<IAccelerator?>? _opening;
    private int _starts;
    private Task _compiling = Task.CompletedTask;

    public static DiskCache UserVerdicts => new(DiskCache.UserFolder(), ".verdict");

    /// <summary>A job that renders for less than this, over all its pictures, is short.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How long a GPU has to show its pace.</summary>
    public TimeSpan Trial { get; init; } = TimeSpan.FromSeconds(3);

    public string Model => CpuRenderDevice.Instance.Model;

    public static string KeyOf(IAccelerator gpu, ICompiledScene scene) => $"1 {gpu.Driver} {scene.GetType().Name}";

    /// <summary>What is no picture cannot be raced.</summary>
    public ILoadedScene Load(ICompiledScene scene) => scene.LoadOnCpu();

    /// <summary>One picture at a time may have the GPU. Any other meanwhile is the CPU's.</summary>
    /// <exception cref="OtherDeviceException">The GPU that began the picture is absent, or has failed.</exception>
    public PictureOutcome Render(PictureWork work, Attempt whole, bool mayRace = true)
    {
        if (!_choosing.TryEnter())
            return work.RunOn(CpuRenderDevice.Instance, whole);
        try
        {
            Verdict known = _settled.GetValueOrDefault(work.Scene.GetType().Name);
            bool mayHold = whole.Origin is not null || (long)work.Probe.Width * work.Probe.Height <= Race.MostHeldPixels;
            PictureOutcome? outcome = whole.Origin?.Device switch
            {
                null when mayRace && mayHold && known is Verdict.Untried or Verdict.Trusted => RunRace(work, whole, known),
                { } begunOn when begunOn != Model && known != Verdict.Wrong => Resume(work, whole, begunOn),
                _ => null,
            };
            return outcome ?? work.RunOn(CpuRenderDevice.Instance, whole);
        }
        finally
        {
            _choosing.Exit();
        }
    }

    /// <summary>A driver that is still at work is left to the end of the process, which does not wait for it.</summary>
    public void Dispose()
    {
        if (_opening is { IsCompletedSuccessfully: true } && _compiling.IsCompleted)
            _opening.Result?.Dispose();
    }

    /// <summary>Even a picture that was cancelled hands on what was made of it, and nothing may go on reading its scene.</summary>
    private static void Finish(Race race, Task challenge)
    {
        try
        {
            race.Award(race.Cpu);
        }
        finally
        {
            Task.WaitAny(challenge);
        }
    }

    /// <summary>Gives null if that GPU is absent, or fails.</summary>
    private PictureOutcome? Resume(PictureWork work, Attempt whole, string begunOn)
    {
        try
        {
            if (Opened(whole.Cancellation) is not { } gpu || gpu.Model != begunOn)
                return null;
            Compile(gpu, work.Scene, whole.Cancellation);
            return work.RunOn(gpu, whole);
        }
        catch (DeviceException failure)
        {
            GiveUp(work, failure);
            return null;
        }
    }

    /// <summary>Gives null if the GPU won, and then failed.</summary>
    private PictureOutcome? RunRace(PictureWork work, Attempt whole, Verdict known)
    {
        using var race = new Race(whole);
        Task<PictureOutcome?> challenge = Task.Factory.StartNew(
            () => Challenge(work, race, hasWon: known == Verdict.Trusted), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        PictureOutcome? onCpu = null;
        _rendering.Start();
        try
        {
            onCpu = work.RunOn(CpuRenderDevice.Instance, race.Cpu.Attempt);
        }
        catch (OperationCanceledException) when (race.Winner == race.Gpu)
        {
            // The GPU's own end says whether the user cancelled.
        }
        finally
        {
            _rendering.Stop();
            Finish(race, challenge);
        }

        PictureOutcome? onGpu = challenge.GetAwaiter().GetResult();
        if (race.Winner == race.Cpu)
            return onCpu;
        if (onGpu is null)
            whole.Cancellation.ThrowIfCancellationRequested();
        else
            race.Gpu.Release();
        return onGpu;
    }

    private PictureOutcome? Challenge(PictureWork work, Race race, bool hasWon)
    {
        CancellationToken stop = race.Gpu.Attempt.Cancellation;
        string engine = work.Scene.GetType().Name;
        try
        {
            if (!hasWon && Patience > _rendering.Elapsed)
                Task.Delay(TimeSpan.FromTicks(Math.Max(0, (Patience - _rendering.Elapsed).Ticks)), stop).Wait(stop);
            IAccelerator? gpu = Opened(stop);
            Verdict remembered = gpu is null ? Verdict.Slower : (Verdict)(verdicts.Read(KeyOf(gpu, work.Scene))?.FirstOrDefault() ?? 0);
            if (gpu is null || remembered is Verdict.Slower or Verdict.Wrong)
            {
                _settled[engine] = remembered;
                return null;
            }

            Compile(gpu, work.Scene, stop);
            using ILoadedScene loaded = gpu.Load(work.Scene);
            void Settle(Verdict verdict) => verdicts.Write(KeyOf(gpu, work.Scene), [(byte)(_settled[engine] = verdict)]);
            if (remembered == Verdict.Untried && !hasWon && !Agrees(work, loaded))
            {
                warn($"{gpu.Name} does not draw what the CPU does, so it is not used; see 'sunlit devices --test'");
                Settle(Verdict.Wrong);
                return null;
            }

            if (!hasWon && ++_starts > MostStarts)
            {
                _settled[engine] = Verdict.Slower;
                return null;
            }

            race.Gpu.Start(gpu);
            if (hasWon)
                race.Award(race.Gpu);
            race.Gpu.Advanced = () => Judge(race, Settle);
            return work.RunOn(loaded, race.Gpu.Attempt);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (DeviceException failure)
        {
            GiveUp(work, failure);
            return null;
        }
        finally
        {
            race.Award(race.Cpu);
        }
    }

    private IAccelerator? Opened(CancellationToken stop) => (_opening ??= Task.Run(Open, default)).WaitAsync(stop).GetAwaiter().GetResult();

    private void Compile(IAccelerator gpu, ICompiledScene scene, CancellationToken stop)
    {
        Task.WaitAny([_compiling], stop);
        (_compiling = Task.Run(gpu.PlanKernels(scene), default)).WaitAsync(stop).GetAwaiter().GetResult();
    }

    private void GiveUp(PictureWork work, DeviceException failure)
    {
        warn($"{failure.Message}; the CPU takes over");
        _settled[work.Scene.GetType().Name] = Verdict.Wrong;
    }

    /// <summary>Asking a broken driver for its devices must not cost the picture that the CPU is making.</summary>
    private IAccelerator? Open()
    {
        try
        {
            return open();
        }
        catch (Exception failure) when (failure is not DeviceException)
        {
            throw new DeviceException($"the GPUs could not be listed: {failure.GetBaseException().Message}", failure);
        }
    }

    private static bool Agrees(PictureWork work, ILoadedScene loaded)
    {
        using ILoadedScene cpu = work.Scene.LoadOnCpu();
        return work.Probe.Agree(cpu, loaded);
    }

    private void Judge(Race race, Action<Verdict> settle)
    {
        if (race.Winner is not null || !race.Gpu.HasAdvanced)
            return;
        bool hasCaughtUp = race.Gpu.Fraction > race.Cpu.Fraction;
        if (!hasCaughtUp && (race.Gpu.Time < Trial || race.Gpu.Pace > race.Cpu.Pace))
            return;
        settle(hasCaughtUp ? Verdict.Trusted : Verdict.Slower);
        race.Award(hasCaughtUp ? race.Gpu : race.Cpu);
    }
}
