using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Rendering.Devices;
using Sunlit.Rendering.Physical.Film;
using Sunlit.Scenes.Gi;
using Sunlit.Scenes.Loading;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Batches;

/// <summary>Decides when a picture's paths are kept for a later render to add to, and tells the user.</summary>
internal sealed class KeptPaths(PictureJob job, Shot shot, PathFile file) : IDisposable
{
    // The paths of a larger picture take over a gigabyte.
    private const long LargestUnasked = 1 << 24;

    public PathFile Store => file;

    /// <summary>Frames, pages and the tiles of a farm come by the hundred, and their paths would fill the disk.</summary>
    private bool IsOneOfMany => shot.Part is not null || job.Input.Frames.Range is not null || job.Settings.Region is not null
        || job.Output.Paths.Any(FramePattern.HasNumber);

    /// <summary>Null if the picture has no paths, or there is no place for them.</summary>
    public static KeptPaths? Of(PictureJob job, Shot shot, RenderOptions options, FileStamp[] read, PictureOrigin origin)
    {
        long pixels = job.Settings.Region?.Area ?? (long)options.Width * options.Height;
        if (options.Gi is not PhysicalGi || shot.Files.Count == 0 || (pixels > LargestUnasked && job.KeepsPaths != true))
            return null;

        var file = new PathFile(
            PathFile.PathFor(shot.Files[0]), job.CheckpointInterval, () => shot.FingerprintOfPaths(read), origin, job.Log.Warning);
        var paths = new KeptPaths(job, shot, file);
        file.WantsGuides = job.KeepsPaths ?? (job.Resumes && !paths.IsOneOfMany);

        // Unasked, nothing is written at a pace that would finish the picture long before its first checkpoint.
        file.CheapPatch = file.WantsGuides ? default : job.CheckpointInterval / 4 * (Patch.Size * Patch.Size / (double)Math.Max(pixels, 1));
        file.OfferRoom();
        if (job.Resumes)
            paths.Resume();
        return paths;
    }

    /// <summary>For a render that was stopped.</summary>
    public void PutAway()
    {
        if (file.Save() is not null)
            job.Log.Advise($"Saved the paths in {file.Name}; --resume goes on from them, with more samples too.");
    }

    /// <summary>For a picture that is written.</summary>
    public void Finish(TimeSpan time)
    {
        if (!AreKeptAfter(time))
            file.Forget();
        else if (file.Save() is { } size)
            job.Log.Information($"Kept the paths in {file.Name} ({Megabytes(size)}); --resume with more samples goes on from them");
    }

    public void Dispose() => file.Dispose();

    private static string Megabytes(long bytes) => $"{Wording.Whole((bytes + 999_999) / 1_000_000)} MB";

    private bool AreKeptAfter(TimeSpan time) => job.KeepsPaths ?? (!IsOneOfMany && (job.Resumes || time >= job.CheckpointInterval));

    private void Resume()
    {
        if (File.Exists(file.Name))
            file.Resume();
        else if (File.Exists(shot.Files[0]) && !IsOneOfMany)
            job.Log.Information($"note: '{shot.Files[0]}' is traced afresh, since its paths were not kept; see --keep-paths");
        if (file.HasFile)
            job.Log.Information($"Going on from the paths in {file.Name}");
    }
}
