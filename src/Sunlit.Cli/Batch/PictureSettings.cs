using System.Globalization;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Jobs.Checkpoints;

namespace Sunlit.Cli.Batch;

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
        "-anim", "-frame", "--step", "--only", "--fps", "--turntable",
    ];

    /// <param name="scene">As it was typed.</param>
    /// <param name="sceneFile">This frame's file.</param>
    public static string Describe(Job job, string scene, string sceneFile, int frame, FileHashes hashes)
    {
        List<string> parts = [Path.GetFileName(sceneFile), string.Create(CultureInfo.InvariantCulture, $"frame {frame}")];
        if (job.Input.Frames.TimeOf(scene, frame) is { } seconds)
            parts.Add(string.Create(CultureInfo.InvariantCulture, $"time {seconds}"));
        if (job.Input.Frames.DegreesOf(frame) is { } degrees)
            parts.Add(string.Create(CultureInfo.InvariantCulture, $"turned {degrees}"));
        foreach (Flag flag in job.Flags)
        {
            if (flag.Given is { } words && !Neutral.Contains(flag.Name))
                parts.Add(string.Join(' ', [flag.Name, .. words.Select(word => WithContents(word, hashes))]));
        }
        return string.Join(", ", parts);
    }

    /// <summary>A value may name a file, such as a plug-in, that the scene's loader never sees.</summary>
    private static string WithContents(string word, FileHashes hashes) =>
        Path.HasExtension(word) && File.Exists(word) ? $"{word} [{hashes.Of(word)}]" : word;
}
