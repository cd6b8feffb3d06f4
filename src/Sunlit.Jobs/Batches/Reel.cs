using Sunlit.Imaging;
using Sunlit.Jobs.Animation;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Requests;

namespace Sunlit.Jobs.Batches;

/// <summary>
/// A batch's GIF, MP4 and WebM films. Each frame is an ordinary picture in the hidden folder, so that it can be resumed or rendered
/// on another machine like any other, and the film is spliced from them at the end.
/// </summary>
internal static class Reel
{
    public static bool IsFilm(string output) =>
        (output.EndsWith(".gif", StringComparison.OrdinalIgnoreCase) || Video.IsVideo(output))
        && !FramePattern.HasNumber(output) && Shot.IsFile(output);

    public static List<string> Of(PictureJob job) => job.Input.Frames.Range is null ? [] : [.. job.Output.Paths.Where(IsFilm)];

    public static string FramePath(string film, int frame) =>
        Path.Combine(Receipt.FolderFor(film), FramePattern.Number(Path.GetFileName(film) + (Video.IsVideo(film) ? ".png" : ""), frame));

    /// <summary>Refuses films that could not be written, and makes the folders for their frames.</summary>
    public static void Prepare(PictureJob job)
    {
        Check(job);
        Of(job).ForEach(Receipt.CreateFolderFor);
    }

    public static void Check(PictureJob job)
    {
        foreach (string film in Of(job))
        {
            if (Video.IsVideo(film))
                Video.Check(film);
            else
                job.Output.Check([film]);
        }
    }

    /// <param name="isPartial">Whether the batch was stopped, so that the film must not take the place of a whole one.</param>
    public static void Splice(PictureJob job, List<int> frames, bool isPartial)
    {
        FrameRequest request = job.Input.Frames;
        foreach (string film in frames.Count > 0 ? Of(job) : [])
        {
            string path = isPartial ? Shot.PartialName(film) : film;
            Write(path, frames.Select(frame => FramePath(film, frame)), (double)request.FramesPerSecond / request.Step);
            job.Log.Information($"Wrote {path}");
            if (!isPartial)
                File.Delete(Shot.PartialName(film));
        }
    }

    private static void Write(string path, IEnumerable<string> frames, double framesPerSecond)
    {
        if (Video.IsVideo(path))
        {
            Video.Write(path, frames, framesPerSecond);
            return;
        }
        using var animation = new GifAnimation(path, framesPerSecond);
        foreach (string frame in frames)
            animation.Add(File.ReadAllBytes(frame));
        animation.Finish();
    }
}
