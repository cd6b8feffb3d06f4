using Sunlit.Cli.Reporting;
using Sunlit.Rendering;
using Sunlit.Rendering.Logging;

namespace Sunlit.Cli.Tests.Reporting;

internal sealed class ProgressDisplayTests
{
    [Test]
    public void ALogGetsALineForEachTenthAndNeverGoesBack()
    {
        string text = Show(null, (display, _, _) =>
        {
            for (int step = 0; step <= 1024; step++)
            {
                display.Report(new RenderProgress("Rendering", step / 1024.0));
                display.Report(new RenderProgress("Rendering", step / 2048.0));
            }
        });
        Assert.That(text, Is.EqualTo(string.Concat(Enumerable.Range(0, 11).Select(tenth => $"Rendering [{10 * tenth}%]\n"))));
    }

    [Test]
    public void AScreenGetsABarWithTheTimeLeft()
    {
        string text = Show(80, (display, clock, _) =>
        {
            display.Report(new RenderProgress("Rendering", 0));
            clock.Seconds = 30;
            display.Report(new RenderProgress("Rendering", 0.25));
        });
        Assert.That(text, Does.Contain($"\rRendering [{new string('#', 10)}{new string('-', 30)}]  25%  1:30 left"));
        Assert.That(text, Does.Not.Contain("\n").And.Match(@"\r +\r$"));
    }

    [Test]
    public void WorkThatWasDoneBeforeDoesNotShortenTheEstimate()
    {
        string text = Show(80, (display, clock, _) =>
        {
            display.Report(new RenderProgress("Rendering", 0.5));
            clock.Seconds = 3700;
            display.Report(new RenderProgress("Rendering", 0.75));
        });
        Assert.That(text, Does.Contain("1:01:40 left"));
    }

    [Test]
    public void TheBarFitsANarrowScreen([Values(5, 20, 40)] int columns)
    {
        string text = Show(columns, (display, _, _) => display.Report(new RenderProgress("A stage with a long name", 0.5)));
        Assert.That(text.Split('\r').Max(line => line.Length), Is.LessThan(columns));
    }

    [Test]
    public void AMessageRubsTheBarOutAndCannotCommandTheTerminal()
    {
        string text = Show(80, (display, _, log) =>
        {
            display.Report(new RenderProgress("Rendering", 0.5));
            log.Warning("no shader '\e[2J'");
        });
        Assert.That(text, Does.Match(@"50%\r +\rwarning: no shader '\?\[2J'\n$"));
    }

    private static string Show(int? columns, Action<ProgressDisplay, SetClock, MessageLog> act)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(TextWriter.Null, error, columns is { } width ? () => width : null);
        var log = new MessageLog(terminal);
        var clock = new SetClock();
        using (var display = new ProgressDisplay(terminal, log, clock))
            act(display, clock, log);
        return error.ToString();
    }

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
