using System.Runtime.InteropServices;

namespace Sunlit.Cli;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into status 130: at once, or by way of <see cref="Token"/> if there is work to save.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private PosixSignalRegistration[] _registrations = [];
    private int _deferrals;

    public CancellationToken Token => _source.Token;

    public static Interruption BySignals()
    {
        var interruption = new Interruption();
        interruption._registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, interruption.Receive),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, interruption.Receive),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, interruption.Receive),
        ];
        return interruption;
    }

    /// <summary>Until the result is disposed, a signal only cancels the token, which the caller must watch.</summary>
    public IDisposable Defer()
    {
        Interlocked.Increment(ref _deferrals);
        return new Deferral(this);
    }

    public void Request() => _source.Cancel();

    /// <summary>The token's source is left to the collector, since a signal may still be on its way to it.</summary>
    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in _registrations)
            registration.Dispose();
    }

    private void Receive(PosixSignalContext context)
    {
        context.Cancel = true;

        // A second Ctrl-C is someone who will not wait. A second SIGTERM is only a scheduler signalling both a process and its group.
        bool insists = _source.IsCancellationRequested && context.Signal == PosixSignal.SIGINT;
        if (insists || Volatile.Read(ref _deferrals) == 0)
            Environment.Exit((int)ExitStatus.Interrupted);
        Request();
    }

    private sealed class Deferral(Interruption owner) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref owner._deferrals);
    }
}
