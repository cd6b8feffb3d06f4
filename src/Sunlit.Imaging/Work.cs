using System.Runtime.ExceptionServices;

namespace Sunlit.Imaging;

/// <summary>Shares independent pieces of a picture among the cores.</summary>
internal static class Work
{
    /// <summary>Below this, starting the thread pool costs more than it saves.</summary>
    private const int FewPieces = 8;

    /// <summary>Runs every piece. A failure comes out as itself, not wrapped, so that its plain message reaches the user.</summary>
    public static void InParallel(int count, Action<int> piece)
    {
        if (count > FewPieces)
        {
            OnThreadPool(count, piece);
            return;
        }
        for (int i = 0; i < count; i++)
            piece(i);
    }

    private static void OnThreadPool(int count, Action<int> piece)
    {
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, piece);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
