namespace Sunlit.Cli.Reporting;

/// <summary>The two output streams. On a screen, the last line of standard error can be a status that is redrawn in place.</summary>
/// <param name="columns">Gives the screen's width; null if standard error is a file or a pipe.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, Func<int>? columns = null)
{
    private const int UsualColumns = 80;

    private readonly Lock _gate = new();
    private int _statusLength;

    public TextWriter Output { get; } = new PrintableWriter(output) { NewLine = output.NewLine };

    public bool IsScreen => columns is not null;

    public int Columns => columns?.Invoke() is > 0 and int known ? known : UsualColumns;

    public static Terminal OfProcess()
    {
        Func<int>? columns = Environment.GetEnvironmentVariable("TERM") == "dumb" ? null : ScreenWidth;
        if (OperatingSystem.IsWindows())
            return new Terminal(Console.Out, Console.Error, Console.IsErrorRedirected ? null : columns);
        var error = new UnixWriter(UnixWriter.Error);
        return new Terminal(new UnixWriter(UnixWriter.Output), error, error.IsTerminal ? columns : null);
    }

    public void WriteLine(string text)
    {
        lock (_gate)
        {
            Send(_statusLength == 0 ? text + error.NewLine : $"\r{new string(' ', _statusLength)}\r{text}{error.NewLine}");
            _statusLength = 0;
        }
    }

    /// <summary>Replaces the status; an empty one rubs it out.</summary>
    public void ShowStatus(string text)
    {
        lock (_gate)
        {
            if (text.Length > 0 || _statusLength > 0)
                Send($"\r{PrintableWriter.Mend(text).PadRight(_statusLength)}{(text.Length == 0 ? "\r" : "")}");
            _statusLength = text.Length;
        }
    }

    private static int ScreenWidth()
    {
        try
        {
            return Console.WindowWidth;
        }
        catch (IOException)
        {
            return UsualColumns;
        }
    }

    private void Send(string text)
    {
        try
        {
            error.Write(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A log on a full disk, or a closed one, is no reason to lose the picture, and there is nowhere left to say so.
        }
    }
}
