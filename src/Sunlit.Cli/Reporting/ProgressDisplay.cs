using Microsoft.Extensions.Logging;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering;

namespace Sunlit.Cli.Reporting;

/// <summary>A bar with the time left on a screen, and in a log the <c>[NN%]</c> lines that Sunflow's wrappers scan for.</summary>
internal sealed class ProgressDisplay(Terminal terminal, ILogger log, TimeProvider clock) : IProgressDisplay
{
    private const double SecondsBetweenBars = 0.1;
    private const double SecondsBetweenLines = 2;
    private const int PercentBetweenLines = 10;
    private const int LongestBar = 40;

    private readonly Lock _gate = new();
    private string? _stage;
    private long _stageStarted;
    private double _fractionAtStart;
    private long _lastShown;
    private int _lastPercent;

    /// <summary>May be called from any thread, and as often as the caller likes.</summary>
    public void Report(RenderProgress value)
    {
        if (!log.IsEnabled(LogLevel.Information))
            return;
        double fraction = value.Fraction > 0 ? Math.Min(value.Fraction, 1) : 0;
        int percent = (int)(fraction * 100);
        lock (_gate)
        {
            long now = clock.GetTimestamp();
            if (value.Stage != _stage)
            {
                _stage = value.Stage;
                _stageStarted = now;
                _fractionAtStart = fraction;
            }
            else if (!IsDue(percent, Seconds(_lastShown, now)))
            {
                return;
            }
            _lastShown = now;
            _lastPercent = percent;
            if (terminal.IsScreen)
                terminal.ShowStatus(Bar(value.Stage, fraction, Seconds(_stageStarted, now)));
            else
                terminal.WriteLine($"{value.Stage} [{Wording.Whole(percent)}%]");
        }
    }

    public void Dispose() => terminal.ShowStatus("");

    /// <summary>Workers report out of order, and what is shown must not go backwards.</summary>
    private bool IsDue(int percent, double waited) => terminal.IsScreen
        ? percent >= _lastPercent && waited >= SecondsBetweenBars
        : percent > _lastPercent && (percent == 100 || percent - _lastPercent >= PercentBetweenLines || waited >= SecondsBetweenLines);

    private double Seconds(long from, long to) => clock.GetElapsedTime(from, to).TotalSeconds;

    private string Bar(string name, double fraction, double seconds)
    {
        // A resumed render starts part of the way along, and that part took no time.
        double done = fraction - _fractionAtStart;
        string left = done > 0 && seconds > 0 ? Wording.Countdown(seconds * (1 - fraction) / done) + " left" : "";
        string figures = $"{Wording.Whole((int)(fraction * 100)),3}%  {left,-13}";

        // A line that wraps cannot be redrawn.
        int room = terminal.Columns - 1;
        int length = Math.Clamp(room - name.Length - figures.Length - 4, 0, LongestBar);
        string line = $"{name} [{new string('#', (int)(fraction * length)).PadRight(length, '-')}] {figures}".TrimEnd();
        return line.Length > room ? line[^room..] : line;
    }
}
