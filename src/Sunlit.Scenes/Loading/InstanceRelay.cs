using System.Runtime.ExceptionServices;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Loading;

/// <summary>
/// Passes statements on in order, and a long run of instances on another thread, so that they are bound while more are read. Any other
/// statement waits for those, since it may open a file, run code or add a type that the reader must know.
/// </summary>
internal sealed class InstanceRelay(IStatementSink target) : IStatementSink, IDisposable
{
    private const int BatchSize = 512;
    private const int RunBeforeThread = 4 * BatchSize;

    // Enough for the reader to go on while the table of names grows.
    private const int Batches = 32;

    // It is also the lock on the three fields that follow.
    private readonly Recording?[] _ring = new Recording[Batches];
    private int _sent;
    private int _played;
    private bool _isClosed;

    private Thread? _thread;
    private ExceptionDispatchInfo? _failure;

    // Null while statements go straight to the target.
    private Recording? _batch;
    private int _run;

    /// <summary>The target is asked only once a batch, since the other thread keeps writing beside the answer.</summary>
    public bool IsStopped => (_batch is null || _run % BatchSize == 0) && target.IsStopped;

    private IStatementSink Next => _batch ?? target;

    public void Set(in Parameter parameter) => Next.Set(parameter);

    public void Report(Diagnostic diagnostic) => Next.Report(diagnostic);

    public void Run(in Statement statement)
    {
        if (statement.Kind != StatementKind.Instance)
            CatchUp();
        Next.Run(statement);
        if (++_run < RunBeforeThread || _run % BatchSize != 0 || Environment.ProcessorCount == 1)
            return;
        if (_thread is null)
            (_thread = new Thread(Play) { IsBackground = true }).Start();
        SendBatch(mostWaiting: Batches - 1);
        _batch = _ring[_sent % Batches] ??= new Recording();
    }

    /// <summary>Returns when the target has had everything, or throws what it threw.</summary>
    public void CatchUp()
    {
        _run = 0;
        if (_batch is not null)
            SendBatch(mostWaiting: 0);
    }

    public void Dispose()
    {
        if (_thread is null)
            return;
        lock (_ring)
        {
            _isClosed = true;
            Monitor.Pulse(_ring);
        }
        _thread.Join();
    }

    private void SendBatch(int mostWaiting)
    {
        lock (_ring)
        {
            _sent += _batch is null ? 0 : 1;
            _batch = null;
            Monitor.Pulse(_ring);
            while (_sent - _played > mostWaiting)
                Monitor.Wait(_ring);
        }
        _failure?.Throw();
    }

    private void Play()
    {
        for (int played = 0; NextBatch(played) is { } batch; played++)
        {
            try
            {
                if (_failure is null)
                    batch.Play(target);
            }
            catch (Exception error)
            {
                _failure = ExceptionDispatchInfo.Capture(error);
            }
            batch.Clear();
        }
    }

    private Recording? NextBatch(int played)
    {
        lock (_ring)
        {
            _played = played;
            Monitor.Pulse(_ring);
            while (_sent == played && !_isClosed)
                Monitor.Wait(_ring);
            return _sent > played ? _ring[played % Batches] : null;
        }
    }
}
