using System.Diagnostics;
using System.Numerics;
using Sunlit.Imaging;

namespace Sunlit.Rendering.Devices;

/// <summary>Where one try at a picture puts its buckets and its progress.</summary>
/// <param name="IsDone">Picks out buckets that it need not make.</param>
internal sealed record Attempt(
    IPictureSink Sink, IProgress<RenderProgress>? Progress, Func<PixelRect, bool>? IsDone, CancellationToken Cancellation);

/// <summary>
/// Lets the CPU and a GPU each begin one picture. Their buckets are held back until one of them has the picture, and the other is
/// then cancelled, so the sink sees the work of one device only.
/// </summary>
internal sealed class Race : IDisposable
{
    // Past either of these the CPU keeps the picture, so that memory stays small and a checkpoint is never far behind.
    private const long MostHeldPixels = 1 << 24;
    private static readonly TimeSpan LongestHold = TimeSpan.FromMinutes(3);

    private readonly Lock _gate = new();
    private readonly Attempt _whole;
    private readonly HashSet<(PixelRect, int)> _written = [];
    private volatile Runner? _winner;

    public Race(Attempt whole) => (_whole, Cpu, Gpu) = (whole, new Runner(this, whole), new Runner(this, whole));

    public Runner Cpu { get; }
    public Runner Gpu { get; }
    public Runner? Winner => _winner;

    /// <summary>What is left for the CPU, after a GPU that won has failed.</summary>
    public Attempt Remainder => Gpu.Attempt with
    {
        Cancellation = _whole.Cancellation,
        IsDone = bucket => HasWritten(bucket) || _whole.IsDone?.Invoke(bucket) == true,
    };

    /// <summary>Gives it the picture, unless the other has that already.</summary>
    public void Award(Runner runner)
    {
        lock (_gate)
        {
            if (_winner is not null)
                return;
            _winner = runner;
            Runner loser = runner == Cpu ? Gpu : Cpu;
            loser.Stop();
            loser.Held.Clear();
            runner.Held.ForEach(held => Pass(held.Bucket, held.Layer, held.Pixels));
            runner.Held.Clear();
        }
    }

    public void Dispose()
    {
        Cpu.Dispose();
        Gpu.Dispose();
    }

    private bool HasWritten(PixelRect bucket)
    {
        lock (_written)
            return _written.Contains((bucket, 0));
    }

    private void Pass(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        lock (_written)
        {
            if (_winner == Gpu && !_written.Add((bucket, layer)))
                return;
        }

        _whole.Sink.Write(bucket, layer, pixels);
    }

    internal sealed class Runner(Race race, Attempt whole) : IPictureSink, IProgress<RenderProgress>
    {
        private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(whole.Cancellation);
        private long _started = Stopwatch.GetTimestamp();
        private long _heldPixels;
        private double? _first;

        public Attempt Attempt => whole with { Sink = this, Progress = this, Cancellation = _stop.Token };

        public List<(PixelRect Bucket, int Layer, Vector4[] Pixels)> Held { get; } = [];

        public double Fraction { get; private set; }

        public TimeSpan Time => Stopwatch.GetElapsedTime(_started);

        /// <summary>The share of the picture that it makes in a second. A picture that is resumed does not start from 0.</summary>
        public double Pace => (Fraction - (_first ?? 0)) / Time.TotalSeconds;

        public bool HasAdvanced => Fraction > _first;

        /// <summary>Is called after each report of progress.</summary>
        public Action? Advanced { get; set; }

        public void Start() => _started = Stopwatch.GetTimestamp();

        public void Stop() => _stop.Cancel();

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
            if (_heldPixels > MostHeldPixels || Time > LongestHold)
                race.Award(race.Cpu);
            lock (race._gate)
            {
                if (race._winner is null)
                {
                    Held.Add((bucket, layer, pixels.ToArray()));
                    _heldPixels += pixels.Length;
                }

                if (race._winner != this)
                    return;
            }

            race.Pass(bucket, layer, pixels);
        }

        // Whoever owns the real sink begins and finishes it.
        public void Begin(PictureLayout layout) => throw new InvalidOperationException();

        public void Finish() => throw new InvalidOperationException();

        public void Dispose() => _stop.Dispose();
    }
}
