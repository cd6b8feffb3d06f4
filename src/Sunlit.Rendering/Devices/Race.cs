using System.Diagnostics;
using System.Numerics;
using Sunlit.Imaging;

namespace Sunlit.Rendering.Devices;

/// <summary>Where one try at a picture puts its buckets, its paths and its progress.</summary>
internal sealed record Attempt(IPictureSink Sink, IProgress<RenderProgress>? Progress, CancellationToken Cancellation)
{
    public IPathStore? Store { get; init; }

    public PictureOrigin? Origin { get; init; }
}

/// <summary>
/// Lets the CPU and a GPU each begin one picture. Their buckets and paths are held back until one of them has the picture, and the other
/// is then cancelled, so the sink and the store see the work of one device only.
/// </summary>
internal sealed class Race : IDisposable
{
    // Past either of these the CPU keeps the picture, so that memory stays small and a checkpoint is never far behind.
    public const long MostHeldPixels = 1 << 24;
    private static readonly TimeSpan LongestHold = TimeSpan.FromMinutes(3);

    private readonly Lock _gate = new();
    private readonly Attempt _whole;
    private volatile Runner? _winner;

    public Race(Attempt whole)
    {
        (_whole, Cpu, Gpu) = (whole, new Runner(this, whole), new Runner(this, whole));
        Cpu.Start(CpuRenderDevice.Instance);
    }

    public Runner Cpu { get; }
    public Runner Gpu { get; }
    public Runner? Winner => _winner;

    /// <summary>Gives it the picture, unless the other has that already.</summary>
    public void Award(Runner runner)
    {
        lock (_gate)
        {
            if (_winner is not null)
                return;
            _winner = runner;
            (runner == Cpu ? Gpu : Cpu).Stop();
            _whole.Origin?.Claim(runner.Device);

            // A GPU may yet fail, and the CPU must then find the sink empty, unless its owner can begin again.
            if (runner == Cpu || _whole.Origin is not null)
                runner.Release();
        }
    }

    public void Dispose()
    {
        Cpu.Dispose();
        Gpu.Dispose();
    }

    internal sealed class Runner(Race race, Attempt whole) : IPictureSink, IPathStore, IProgress<RenderProgress>
    {
        private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(whole.Cancellation);
        private readonly List<Action> _held = [];
        private volatile bool _isReleased;
        private long _started;
        private long _heldPixels;
        private double? _first;

        public Attempt Attempt => new(this, this, _stop.Token) { Store = whole.Store is null ? null : this };

        public IRenderDevice Device { get; private set; } = null!;

        public double Fraction { get; private set; }

        public TimeSpan Time => Stopwatch.GetElapsedTime(_started);

        /// <summary>The share of the picture that it makes in a second. A picture that is resumed does not start from 0.</summary>
        public double Pace => (Fraction - (_first ?? 0)) / Time.TotalSeconds;

        public bool HasAdvanced => Fraction > _first;

        /// <summary>Is called after each report of progress.</summary>
        public Action? Advanced { get; set; }

        public void Start(IRenderDevice device) => (Device, _started) = (device, Stopwatch.GetTimestamp());

        public void Stop()
        {
            _stop.Cancel();
            _held.Clear();
        }

        /// <summary>Hands on what is held, and from now on whatever comes.</summary>
        public void Release()
        {
            _held.ForEach(write => write());
            _held.Clear();
            _isReleased = true;
        }

        public void Report(RenderProgress value)
        {
            (_first, Fraction) = (_first ?? value.Fraction, value.Fraction);
            Advanced?.Invoke();
            lock (race._gate)
            {
                if (this == (race._winner ?? race.Cpu))
                    whole.Progress?.Report(value);
            }
        }

        public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
        {
            if (_isReleased)
                whole.Sink.Write(bucket, layer, pixels);
            else
                Hold(pixels.ToArray(), pixels.Length, kept => whole.Sink.Write(bucket, layer, kept));
        }

        public void Open(int floatsInPatch)
        {
            lock (race._gate)
                whole.Store!.Open(floatsInPatch);
        }

        public bool TryRead(int patch, Span<float> sums) => whole.Store!.TryRead(patch, sums);

        public void Write(int patch, ReadOnlySpan<float> sums)
        {
            if (_isReleased)
                whole.Store!.Write(patch, sums);
            else
                Hold(sums.ToArray(), sums.Length / 4, kept => whole.Store!.Write(patch, kept));
        }

        // Whoever owns the real sink begins and finishes it.
        public void Begin(PictureLayout layout) => throw new InvalidOperationException();

        public void Finish() => throw new InvalidOperationException();

        public void Dispose() => _stop.Dispose();

        private void Hold<T>(T[] values, int pixels, Action<T[]> write)
        {
            if (_heldPixels > MostHeldPixels || Time > LongestHold)
                race.Award(race.Cpu);
            lock (race._gate)
            {
                if (_isReleased)
                    write(values);
                else if (this == (race._winner ?? this))
                    _held.Add(() => write(values));
                _heldPixels += pixels;
            }
        }
    }
}
