using System.ComponentModel;
using System.Diagnostics;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Scenes.Options;

namespace Sunlit.Cli.Flags;

/// <summary>How the work is shared out. None of these changes the picture.</summary>
internal static class WorkFlags
{
    public const string Title = "Using the machine";

    private const string ThePriority = "the priority";
    private const int MostThreads = 4096;

    public static FlagGroup For(Job job) => new(
        Title,
        new Flag("-threads", "N", "0, the default, is one for each processor.", values => SetThreads(job, values.Whole(0, 0, MostThreads))),
        new Flag("-bucket", "SIZE ORDER", "A bucket's side, and hilbert, spiral, row, column, diagonal or random, or \"reverse ORDER\".",
            values => SetBuckets(job, values)),
        new Flag("-smallmesh", "Uses less memory for meshes.", () => job.Settings = job.Settings with { SmallMeshes = true }),
        new Flag("-lopri", "Gives way to other programs.", () => GiveWay(job)) { Decides = ThePriority },
        new Flag("-hipri", "Does not give way to other programs.",
            () => job.Input.EditOptions(options => options with { LowPriority = false }))
        { Decides = ThePriority });

    private static void SetThreads(Job job, int threads) => job.Input.EditOptions(options => options with { Threads = threads });

    private static void SetBuckets(Job job, FlagValues values)
    {
        // Sunflow's own bounds; it too takes the nearest size within them.
        int size = Math.Clamp(values.Whole(0, 1), 16, 512);
        if (!RenderOptions.TryParseBucketOrder(values[1].ToLowerInvariant(), out BucketOrder order, out bool reversed))
            throw values.Unknown(values[1].Split(' ')[^1], RenderOptions.BucketOrderNames);
        job.Input.EditOptions(options => options with { BucketSize = size, BucketOrder = order, ReverseBuckets = reversed });
    }

    /// <summary>Linux ignores the priority of a .NET thread, so the process is lowered, before it starts its workers.</summary>
    private static void GiveWay(Job job)
    {
        job.Input.EditOptions(options => options with { LowPriority = true });
        try
        {
            using var process = Process.GetCurrentProcess();
            if (process.PriorityClass != ProcessPriorityClass.Idle)
                process.PriorityClass = ProcessPriorityClass.BelowNormal;
        }
        catch (Win32Exception failure)
        {
            job.Log.Warning($"the priority cannot be lowered: {failure.Message}");
        }
    }
}
