using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Checkpoints;

namespace Sunlit.Cli.Jobs;

/// <summary>What a picture depends on besides its scene's files, as text for its fingerprint.</summary>
internal static class PictureSettings
{
    /// <summary>
    /// Flags that move no pixel, or whose whole effect is in the frame, time and turn. Any other counts, so that a new flag errs on the
    /// side of rendering again.
    /// </summary>
    private static readonly string[] Neutral =
    [
        "-o", "-threads", "-bucket", "-lopri", "-hipri", "-nogui", "-dumpkd", "--preview", "--stats", "--resume", "--checkpoint-every",
        "-v", "-anim", "-frame", "--step", "--only", "--fps", "--turntable", "--confine", "--max-memory",
        "--bake-pages", "--bake-model", "--keep-paths",
    ];

    public static List<string> Describe(Job job, FileHashes hashes)
    {
        List<string> parts = [];
        foreach (Flag flag in job.Flags)
        {
            if (flag.Given is { } words && !Neutral.Contains(flag.Name))
                parts.Add(string.Join(' ', [flag.Name, .. words.Select(word => WithContents(word, hashes))]));
        }
        return parts;
    }

    /// <summary>A value may name a file, such as a plug-in, that the scene's loader never sees.</summary>
    private static string WithContents(string word, FileHashes hashes) =>
        Path.HasExtension(word) && File.Exists(word) ? $"{word} [{hashes.Of(word)}]" : word;
}
