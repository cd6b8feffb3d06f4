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
        new Flag<int>("-threads", Whole("N", 0, MostThreads), "0, the default, is one for each processor.",
            threads => job.Input.EditOptions(options => options with { Threads = threads })),
        new Flag<Func<RenderOptions, RenderOptions>>("-bucket", Row(Text("SIZE"), Text("ORDER")).Select(ReadBuckets),
            "A bucket's side, and hilbert, spiral, row, column, diagonal or random, or \"reverse ORDER\".", job.Input.EditOptions),
        new Flag("-smallmesh", "Uses less memory for meshes.", () => job.Settings = job.Settings with { SmallMeshes = true }),
        new Flag("-lopri", "Gives way to other programs.", () => GiveWay(job)) { Decides = ThePriority },
        new Flag("-hipri", "Does not give way to other programs.",
            () => job.Input.EditOptions(options => options with { LowPriority = false }))
        { Decides = ThePriority });

    private static Func<RenderOptions, RenderOptions> ReadBuckets(string[] words)
    {
        // Sunflow's own bounds; it too takes the nearest size within them.
        int size = Math.Clamp(Whole("SIZE", 1).Read(words[0]), 16, 512);
        OneOf(words[1].TrimEnd().Split(' ')[^1], RenderOptions.BucketOrderNames);
        return RenderOptions.TryParseBucketOrder(words[1].ToLowerInvariant(), out BucketOrder order, out bool reversed)
            ? options => options with { BucketSize = size, BucketOrder = order, ReverseBuckets = reversed }
            : throw new UsageException("only the word reverse may stand before the order, as in \"reverse row\"");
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
