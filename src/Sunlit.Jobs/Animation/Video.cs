using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Sunlit.Imaging;
using Sunlit.Imaging.Files;

namespace Sunlit.Jobs.Animation;

/// <summary>Makes an MP4 or WebM film by piping PNG frames to the user's <c>ffmpeg</c>.</summary>
internal static class Video
{
    // Colour at half the resolution needs even sides. The tags keep players from guessing the matrix, and with it the hues.
    private const string EvenSides = "scale=out_color_matrix=bt709,pad=ceil(iw/2)*2:ceil(ih/2)*2";

    /// <summary>MP4 has no alpha.</summary>
    private const string OverBlack = "format=gbrap,premultiply=inplace=1";

    private static readonly string[] ColorTags = ["-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1"];

    public static bool IsVideo(string path) => IsWebm(path) || path.EndsWith(".mp4", StringComparison.OrdinalIgnoreCase);

    /// <summary>Finds out, before any frame is rendered, whether the film could be made.</summary>
    /// <exception cref="PictureWriteException">It could not.</exception>
    public static void Check(string path)
    {
        OutputFile.Check(path);
        if (!Run(path, ["-encoders"], []).Contains($" {EncoderOf(path)} ", StringComparison.Ordinal))
            throw new PictureWriteException(path, $"this ffmpeg was built without {EncoderOf(path)}; try the other of .mp4 and .webm");
    }

    /// <exception cref="PictureWriteException">The file cannot be written, or ffmpeg failed.</exception>
    public static void Write(string path, IEnumerable<string> frames, double framesPerSecond)
    {
        string[] format = IsWebm(path)
            ? ["-vf", EvenSides + ":color=black@0", "-pix_fmt", "yuva420p", "-crf", "24", "-b:v", "0", "-f", "webm"]
            : ["-vf", OverBlack + "," + EvenSides, "-pix_fmt", "yuv420p", "-crf", "17", "-movflags", "+faststart", "-f", "mp4"];
        string rate = framesPerSecond.ToString(CultureInfo.InvariantCulture);
        string[] input = ["-f", "image2pipe", "-c:v", "png", "-framerate", rate, "-i", "-"];
        string scratch = OutputFile.ScratchPathFor(path);
        try
        {
            // While it is open here, no other run takes it for a left-over.
            using var film = new FileStream(scratch, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite);
            Run(path, [.. input, "-c:v", EncoderOf(path), .. ColorTags, .. format, "-y", "file:" + scratch], frames);
            OutputFile.Write(path, film.CopyTo);
        }
        finally
        {
            File.Delete(scratch);
        }
    }

    private static bool IsWebm(string path) => path.EndsWith(".webm", StringComparison.OrdinalIgnoreCase);

    private static string EncoderOf(string path) => IsWebm(path) ? "libvpx-vp9" : "libx264";

    /// <summary>Gives what ffmpeg printed.</summary>
    private static string Run(string path, string[] arguments, IEnumerable<string> frames)
    {
        using Process ffmpeg = Start(path, ["-v", "error", .. arguments]);
        Task<string> output = ffmpeg.StandardOutput.ReadToEndAsync(), errors = ffmpeg.StandardError.ReadToEndAsync();
        try
        {
            using Stream pipe = ffmpeg.StandardInput.BaseStream;
            foreach (string frame in frames)
                pipe.Write(File.ReadAllBytes(frame));
        }
        catch (IOException) when (ffmpeg.WaitForExit(TimeSpan.FromSeconds(1)) && ffmpeg.ExitCode != 0)
        {
            // The pipe broke because ffmpeg gave up, and its own message says more.
        }
        ffmpeg.WaitForExit();
        return ffmpeg.ExitCode == 0 ? output.Result : throw new PictureWriteException(path, $"ffmpeg failed: {errors.Result.Trim()}");
    }

    private static Process Start(string path, string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo("ffmpeg", arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception failure)
        {
            throw new PictureWriteException(path, "it needs ffmpeg, which is not on the PATH; install it, or write a .gif", failure);
        }
    }
}
