using Microsoft.Extensions.Logging;
using Sunlit.Imaging;
using Sunlit.Imaging.Merging;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;

namespace Sunlit.Jobs.Farm;

/// <summary>The job that follows the tasks: it joins each frame's tiles, splices any film, and names what is missing.</summary>
internal static class FarmMerge
{
    /// <summary>Gives whether everything is there.</summary>
    public static bool Run(FarmPlan plan)
    {
        PictureJob job = plan.Whole.Job;
        Reel.Prepare(job);
        List<int> missing = plan.MissingFrames();
        if (plan.IsTiled)
            missing.RemoveAll(frame => JoinTiles(plan, frame));
        if (job.Input.Frames.Only is null)
            Reel.Splice(job, [.. plan.Frames.Except(missing)], isPartial: missing.Count > 0);
        if (missing.Count == 0)
            plan.Pages?.Conclude();
        return Conclude(plan, missing);
    }

    private static bool Conclude(FarmPlan plan, List<int> missing)
    {
        ILogger log = plan.Whole.Job.Log;
        if (missing.Count == 0)
        {
            log.Information("Done.");
            return true;
        }
        string what = plan.Pages is not null
            ? $"page {string.Join(", ", missing)}"
            : plan.Whole.IsAnimation ? FrameList.Describe(missing) : "the picture";
        log.Error($"still missing: {what}; the logs in '{plan.Folder}' say why, and the same command submits only what is missing");
        return false;
    }

    private static bool JoinTiles(FarmPlan plan, int frame)
    {
        PictureJob job = plan.Whole.Job;
        Shot whole = plan.ShotOf(plan.Whole, frame);
        List<FarmPart> absent = plan.Parts.FindAll(part => !plan.ShotOf(part.Render, frame).IsFinished());
        if (absent.Count > 0)
        {
            string regions = string.Join(", ", absent.Select(part => $"--region {part.Render.Job.Settings.Region}"));
            job.Log.Error($"'{whole.Files[0]}' lacks {regions}");
            return false;
        }

        List<string> tiles = plan.Parts.ConvertAll(part => plan.ShotOf(part.Render, frame).Files[0]);
        foreach (string path in whole.Files)
        {
            ExrMerger.Merge(tiles, path, WithUsualDepth(plan.Finish, path), file => plan.Pages?.Finishing(frame, file) ?? file);
            job.Log.Information($"Wrote {path}");
        }
        whole.WriteReceipts(whole.FingerprintFrom(Receipt.Read(tiles[0])!.Fingerprint));
        foreach (string tile in tiles)
        {
            File.Delete(tile);
            File.Delete(Receipt.PathFor(tile));
        }
        return true;
    }

    /// <summary>Left to itself, a merge would keep the tiles' 32 bits, where a render writes 16.</summary>
    private static OutputOptions WithUsualDepth(OutputOptions options, string path) =>
        options.BitDepth == 0 && PictureFile.IsLinear(path) ? options with { BitDepth = 16 } : options;
}
