using System.Runtime.ExceptionServices;

namespace Sunlit.Rendering.Threading;

/// <summary>
/// Shares work among a set number of threads, the caller's included. They are our own, so that none waits for a pool to grow.
/// </summary>
internal readonly record struct Workers(int Count, CancellationToken Cancellation)
{
    // Nested walks and users' recursive shaders want more than a secondary thread's default.
    private const int StackBytes = 16 << 20;

    /// <param name="threads">0 or less means one for each processor.</param>
    public static Workers Of(int threads, CancellationToken cancellation = default) =>
        new(threads > 0 ? Math.Min(threads, 1024) : Environment.ProcessorCount, cancellation);

    /// <summary>
    /// Calls <paramref name="body"/> once for each index, in no set order. The first exception stops the rest and is rethrown.
    /// </summary>
    public void For(int count, Action<int> body)
    {
        int next = -1;
        CancellationToken cancellation = Cancellation;
        (this with { Count = Math.Min(Count, count) }).Run(
            () =>
            {
                for (int index; (index = Interlocked.Increment(ref next)) < count;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    body(index);
                }
            },
            stop: () => Volatile.Write(ref next, count));
    }

    /// <summary>Cuts a range into pieces of a fixed size, which therefore do not depend on the number of threads.</summary>
    public void ForPieces(int count, int pieceSize, Action<int, int> body) =>
        For(
            (int)(((long)count + pieceSize - 1) / pieceSize),
            piece => body(piece * pieceSize, (int)Math.Min(count, (piece + 1L) * pieceSize)));

    /// <summary>Runs <paramref name="body"/> on every thread. If one fails, <paramref name="stop"/> must make the others return.</summary>
    public void Run(Action body, Action stop)
    {
        ExceptionDispatchInfo? failure = null;
        void Guarded()
        {
            try
            {
                body();
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop();
            }
        }

        var others = new Thread[Math.Max(0, Count - 1)];
        for (int index = 0; index < others.Length; index++)
        {
            others[index] = new Thread(Guarded, StackBytes) { IsBackground = true };
            others[index].Start();
        }
        Guarded();
        foreach (Thread thread in others)
            thread.Join();
        failure?.Throw();
    }
}

internal static class Pieces
{
    /// <summary>Puts together what the pieces of <see cref="Workers.ForPieces"/> have made.</summary>
    public static T[] Join<T>(T[][] pieces)
    {
        int total = 0;
        foreach (T[] piece in pieces)
            total = checked(total + piece.Length);
        var all = new T[total];
        for (int index = pieces.Length - 1; index >= 0; index--)
            pieces[index].CopyTo(all, total -= pieces[index].Length);
        return all;
    }
}
