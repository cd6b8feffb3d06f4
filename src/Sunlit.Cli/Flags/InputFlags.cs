using System.Globalization;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Requests;
using Sunlit.Scenes;

namespace Sunlit.Cli.Flags;

/// <summary>How a scene is read. Every command that reads one has these.</summary>
internal static class InputFlags
{
    public const string Title = "Reading the scene";

    private const string OwnFolder = "auto";
    private const long LeastMemory = 64 << 20;

    public static FlagGroup For(Job job) => new(
        Title,
        new Flag("--keep-going", "Warns of missing files instead of stopping; a missing texture leaves the plain colour.",
            () => KeepGoing(job)),
        new Flag("--allow-code", "Runs code that the scene embeds or includes. It can do whatever you can.",
            () => job.Input.Options = job.Input.Options with { AllowCode = true }),
        new Flag<string>("--confine", Confinement,
            "For a stranger's scene: reads nothing outside this folder, by default the scene's, and runs no code.",
            folder => job.Input.Options = job.Input.Options with { ConfinedTo = folder == OwnFolder ? "" : folder }),
        new Flag<long>("--max-memory", Text("SIZE").Select(ReadSize), "Refuses a scene that needs more, such as 512M or 4G.", LimitMemory),
        new Flag<string[]>("--plugin", Repeated(Text("FILE")),
            "Adds the shaders, filters, GI engines, lenses and shapes of a .cs or .dll file. May be repeated.",
            paths => Array.ForEach(paths, job.Input.Plugins.Add)),
        new Flag<int>("-frame", Whole("N"), "The frame of an animated scene; 1 by default.", frame => SetFrame(job.Input, frame)));

    private static Value<string> Confinement => Text("DIR")
        .Where(path => path == OwnFolder || Directory.Exists(path), path => $"there is no folder '{path}'")
        .Optional(OwnFolder, word => word == OwnFolder || Directory.Exists(word));

    private static long ReadSize(string word)
    {
        string size = word.ToUpperInvariant().TrimEnd('B').TrimEnd('I');
        if (size is not [_, .., 'M' or 'G' or 'T']
            || !double.TryParse(size[..^1], NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            throw new UsageException($"SIZE is a number and a unit, such as 512M or 4G, not '{word}'");
        double bytes = Math.ScaleB(number, 20 + 10 * "MGT".IndexOf(size[^1], StringComparison.Ordinal));
        return bytes >= LeastMemory ? (long)bytes : throw new UsageException($"SIZE must be at least {LeastMemory >> 20}M, not {word}");
    }

    /// <summary>The heap's limit is what estimates are held against, and it also stops whatever they do not foresee.</summary>
    private static void LimitMemory(long bytes)
    {
        AppContext.SetData("GCHeapHardLimit", (ulong)Math.Min(bytes, Limits.Memory));
        GC.RefreshMemoryLimit();
    }

    private static void SetFrame(SceneRequest input, int frame)
    {
        input.Options = input.Options with { Frame = frame };
        input.Frames.NamesOneFrame = true;
    }

    private static void KeepGoing(Job job)
    {
        job.Input.Options = job.Input.Options with { KeepGoing = true };
        job.Settings = job.Settings with { KeepGoing = true };
    }
}
