using Sunlit.Imaging;
using Sunlit.Jobs.Batches;
using Sunlit.Jobs.Checkpoints;
using Sunlit.Jobs.Messages;
using Sunlit.Jobs.Requests;
using Sunlit.Scenes.Options;

namespace Sunlit.Jobs.Farm;

/// <summary>The whole picture, or one tile of it, through all the frames.</summary>
/// <param name="Words">What is added to <see cref="FarmPlan.SharedWords"/> to render it.</param>
internal sealed record FarmPart(FarmedRender Render, string[] Words);

/// <summary>How a render is cut into ordinary runs of <c>sunlit</c>, and which of them are still to be done.</summary>
internal sealed class FarmPlan : IDisposable
{
    private static readonly string[] FinishingFlags = ["-o", "--bit-depth", "--exposure", "--tonemap", "--dither", "--backdrop"];

    private readonly LoadedScene _first;

    /// <summary>It reads the first frame, so that a broken scene is found before it has waited in a queue.</summary>
    public FarmPlan(FarmedRender whole, int tiles)
    {
        Whole = whole;
        TilesAsked = tiles;
        PictureJob job = whole.Job;
        if (tiles > 1 && whole.Has("--region"))
            throw new RequestException("--tiles cuts up the whole picture, so --region cannot be given");
        if (tiles > 1 && job.Output.Wrappers.Count > 0)
            throw new RequestException("a flag here works on the finished picture as a whole, so it cannot be rendered with --tiles");

        Pages = whole.OpenPages();
        Frames = Pages is not null
            ? [.. Enumerable.Range(1, Pages.Count)]
            : whole.IsAnimation ? job.Input.Frames.Chosen() : [job.Input.Options.Frame];
        Shot first = ShotOf(whole, Frames[0]);
        List<string> films = Reel.Of(job);
        List<string> outputs = [.. job.Output.Paths.Select((path, index) => films.Contains(path) ? path : first.Outputs[index])];
        Reel.Check(job);
        job.Output.Check([.. outputs.Except(films)]);
        LoadedScene loaded = Pages?.Loaded ?? job.Input.Load(whole.Scene, job.Input.Options with { Frame = Frames[0] });
        first.Protect(loaded.Files);
        job.CheckRegion(loaded.Scene.Options);

        _first = loaded;
        Folder = Receipt.FolderFor(outputs[0]);
        Name = Path.GetFileName(job.Output.Paths[0]).Replace('#', '_');
        SharedWords = whole.FlagsExcept(["--resume", "--only", .. IsTiled ? FinishingFlags : []]);
        if (IsTiled && job.Output.Options.Backdrop is not null)
            SharedWords.Add("--transparent");
        Parts = IsTiled ? CutUp(loaded.Scene.Options, tiles) : [new FarmPart(whole, [])];
    }

    public FarmedRender Whole { get; }

    public ISeries? Pages { get; }

    /// <summary>Or the numbers of the pages.</summary>
    public List<int> Frames { get; }

    public List<FarmPart> Parts { get; }

    public List<string> SharedWords { get; }

    /// <summary>Where the tiles, the script and the logs go.</summary>
    public string Folder { get; }

    /// <summary>Starts the name of each file in <see cref="Folder"/>.</summary>
    public string Name { get; }

    /// <summary>How the joined tiles are written.</summary>
    public OutputOptions Finish => Whole.Job.Look.Apply(_first).Options;

    public int TilesAsked { get; }

    public bool IsTiled => TilesAsked > 1;

    /// <summary>Whether anything is left to do once every part is rendered.</summary>
    public bool NeedsMerge => IsTiled || Pages is { HasConclusion: true } || Reel.Of(Whole.Job).Count > 0;

    private FileHashes Hashes { get; } = new();

    public Shot ShotOf(FarmedRender render, int frame) =>
        new(render.Job, render.Scene, Pages is null ? frame : render.Job.Input.Options.Frame, Hashes, Pages?.PartOf(frame));

    public void Dispose() => Pages?.Dispose();

    public List<int> MissingFrames() => Frames.FindAll(frame => !ShotOf(Whole, frame).IsFinished());

    /// <summary>For each task, the words that each of its runs adds. Where there is more to do than tasks, they share it evenly.</summary>
    public List<List<string[]>> Tasks(int mostTasks)
    {
        List<int> frames = MissingFrames();
        List<(FarmPart Part, int Frame)> missing =
        [
            .. from part in Parts
               from frame in frames
               where !IsTiled || !ShotOf(part.Render, frame).IsFinished()
               select (part, frame),
        ];
        var tasks = new List<List<string[]>>();
        int count = Math.Min(missing.Count, mostTasks);
        for (int task = 0; task < count; task++)
        {
            (int start, int end) = Tiling.Share(missing.Count, task, count);
            tasks.Add([.. missing[start..end].GroupBy(unit => unit.Part, unit => unit.Frame).Select(WordsOfRun)]);
        }
        return tasks;
    }

    /// <summary>Frames in between that are finished cost nothing, since every run resumes.</summary>
    private string[] WordsOfRun(IGrouping<FarmPart, int> frames) => Whole.IsAnimation || Pages is not null
        ? [.. frames.Key.Words, Pages is null ? "--only" : "--bake-pages", Wording.Whole(frames.First()), Wording.Whole(frames.Last())]
        : frames.Key.Words;

    private List<FarmPart> CutUp(RenderOptions options, int count)
    {
        var parts = new List<FarmPart>();
        foreach (PixelRect tile in Tiling.Cut(options.Width, options.Height, count))
        {
            string path = Path.Combine(Folder, $"{Name}.tile-{Wording.Whole(parts.Count + 1)}-of-{Wording.Whole(count)}.#.exr");

            // Full floats, so that the whole is rounded only once, as a single render's is.
            string[] words = ["--region", .. tile.ToString().Split(' '), "--bit-depth", "32", "-o", path];
            string[] pages = Pages is null ? [] : ["--bake-pages", "1", "1"];
            parts.Add(new FarmPart(Whole.Parse([.. SharedWords, .. words, .. pages, "--", Whole.Scene]), words));
        }
        return parts;
    }
}
